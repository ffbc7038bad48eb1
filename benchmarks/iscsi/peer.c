// The same commands through libiscsi's synchronous calls.
#include <stddef.h>
#include <iscsi/iscsi.h>
#include <iscsi/scsi-lowlevel.h>

static struct iscsi_context *context;
static int lun;

int peer_open(const char *address)
{
    context = iscsi_create_context("iqn.2026-01.invalid.scsi-conform:libiscsi");
    struct iscsi_url *url = iscsi_parse_full_url(context, address);
    if (url == NULL)
        return -1;
    lun = url->lun;
    iscsi_set_targetname(context, url->target);
    iscsi_set_session_type(context, ISCSI_SESSION_NORMAL);
    iscsi_set_header_digest(context, ISCSI_HEADER_DIGEST_NONE);
    return iscsi_full_connect_sync(context, url->portal, lun);
}

// Gives the bytes that came with GOOD status.
long peer_send(unsigned char *cdb, int cdb_length, int length, int times)
{
    long received = 0;
    while (times-- > 0) {
        struct scsi_task *task = scsi_create_task(cdb_length, cdb, SCSI_XFER_READ, length);
        if (iscsi_scsi_command_sync(context, lun, task, NULL) != NULL && task->status == SCSI_STATUS_GOOD)
            received += task->datain.size;
        scsi_free_scsi_task(task);
    }
    return received;
}
