package org.mcaixi.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import org.mcaixi.cli.output.Console;

/**
 * Sends results to the inherited descriptor in {@code -Daixi.out}. A launcher moves standard output there, and leaves
 * standard error in its place, so that nothing the JVM or an agent library prints can reach the peer of {@code serve}.
 */
final class AnswerChannel {
    private AnswerChannel() {}

    static Console applyTo(Console console) {
        Integer number = Integer.getInteger("aixi.out");
        if (number == null) {
            return console;
        }
        PrintWriter out = new PrintWriter(new FileOutputStream(descriptor(number)), true, StandardCharsets.UTF_8);
        return new Console(console.in(), out, console.err(), console.terminal());
    }

    /** Opening {@code /dev/fd/N} would need no reflection, but Linux refuses that for a socket. */
    private static FileDescriptor descriptor(int number) {
        try {
            Constructor<FileDescriptor> constructor = FileDescriptor.class.getDeclaredConstructor(int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(number);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM cannot write to descriptor " + number, e);
        }
    }
}
