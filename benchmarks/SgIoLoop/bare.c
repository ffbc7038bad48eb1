/* The least that a program can do to send one command many times through SG_IO. */
#include <fcntl.h>
#include <scsi/sg.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

/*
 * Returns how many bytes came back in all, or -1. With safeguards it does what the tool does: it has sg take a fresh buffer,
 * and blocks signals around any command but LOG SENSE.
 */
long bare_loop(const char *path, unsigned char *cdb, int cdb_length, int data_length, int count, int safeguards)
{
    static unsigned char data[65536], sense[252];
    int node = open(path, O_RDONLY | O_NONBLOCK);
    int blocks = safeguards && cdb[0] != 0x4D;
    long total = 0;
    sigset_t all, previous;

    sigfillset(&all);
    for (int sent = 0; sent < count && total >= 0; sent++) {
        sg_io_hdr_t header = {
            .interface_id = 'S', .dxfer_direction = SG_DXFER_FROM_DEV, .timeout = 30000,
            .cmdp = cdb, .cmd_len = cdb_length, .dxferp = data, .dxfer_len = data_length, .sbp = sense, .mx_sb_len = sizeof sense,
        };
        int size = 0;

        if (blocks)
            pthread_sigmask(SIG_SETMASK, &all, &previous);
        if (safeguards && ioctl(node, SG_SET_RESERVED_SIZE, &size) < 0)
            total = -1;
        else
            total = ioctl(node, SG_IO, &header) < 0 || header.status ? -1 : total + data_length - header.resid;
        if (blocks)
            pthread_sigmask(SIG_SETMASK, &previous, NULL);
    }

    close(node);
    return total;
}
