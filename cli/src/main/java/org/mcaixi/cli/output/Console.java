package org.mcaixi.cli.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a command reads and writes.
 *
 * @param out results
 * @param err progress and messages
 * @param terminal whether {@code err} is a terminal, where lines can be redrawn
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    /** The process's own streams. */
    public static Console system() {
        return new Console(System.in, writer(FileDescriptor.out), writer(FileDescriptor.err), errIsTerminal());
    }

    private static PrintWriter writer(FileDescriptor descriptor) {
        return new PrintWriter(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }

    /** Java can only ask about input and output together, so look at Linux's answer first. */
    @SuppressWarnings("SystemConsoleNull") // Null without a terminal on 17 and on 25.
    private static boolean errIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"))
                    && !"dumb".equals(System.getenv("TERM"));
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** A message on a line of its own, in place of any progress bar. */
    public void note(String message) {
        err.println((terminal ? "\r\033[K" : "") + "aixi: " + message);
    }
}
