namespace ScsiConform;

/// <summary>A file or an argument is wrong. The message has one line for each mistake, which names the place and the cause.</summary>
/// <param name="message">The mistakes.</param>
public sealed class InputException(string message) : Exception(message);
