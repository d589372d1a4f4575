package org.mcaixi.bench.regression;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs other programs to their end. */
final class Commands {
    private Commands() {}

    /**
     * Returns all that the program printed.
     *
     * @param failure begins the message if the program is missing or fails
     */
    static String run(Path folder, List<String> command, String failure) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new IOException(failure + ": " + command.get(0) + " could not be run; is it on the PATH?", e);
        }
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(output.isEmpty() ? failure : failure + ":\n" + output);
        }
        return output;
    }
}
