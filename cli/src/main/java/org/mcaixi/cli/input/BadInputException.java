package org.mcaixi.cli.input;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Bad usage or bad input: the user can mend it, and the command exits with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    public BadInputException(String message) {
        super(message);
    }

    /** @param place an option, a file, or a file and line */
    public BadInputException(String place, Exception cause) {
        super(place + ": " + describe(cause), cause);
    }

    /** An exception's cause in words; those of the file system otherwise give only a path. */
    public static String describe(Exception cause) {
        if (cause instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return describe(unchecked.getCause());
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof EOFException) {
            return "the file ends too soon";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }

    /** A user's text, short and without control characters, in quotes. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
