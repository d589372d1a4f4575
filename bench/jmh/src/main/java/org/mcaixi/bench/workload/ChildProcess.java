package org.mcaixi.bench.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lines to and from a child process. */
public final class ChildProcess implements AutoCloseable {
    private static final int PATIENCE_MINUTES = 5;

    private final String program;
    private final Process process;
    private final BufferedReader in;
    private final Writer out;
    private volatile long lastAsked = System.nanoTime();
    private volatile boolean waiting;

    /** @param program what messages call it */
    public ChildProcess(String program, List<String> command) throws IOException {
        this.program = program;
        this.process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        this.in = process.inputReader(StandardCharsets.UTF_8);
        this.out = process.outputWriter(StandardCharsets.UTF_8);
        watch();
    }

    /** Ends a child that has hung, which ends the wait for its answer. */
    private void watch() {
        if (waiting && System.nanoTime() - lastAsked > TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES)) {
            process.destroyForcibly();
        } else if (process.isAlive()) {
            CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(this::watch);
        }
    }

    public void tell(String line) throws IOException {
        try {
            out.write(line + "\n");
            out.flush();
        } catch (IOException e) {
            throw new IOException(program + " ended before it had read '" + line + "'", e);
        }
    }

    public String ask(String line) throws IOException {
        tell(line);
        return answerTo(line);
    }

    /** Waits for the answer to a line that it was told. */
    public String answerTo(String line) throws IOException {
        lastAsked = System.nanoTime();
        waiting = true;
        String answer = in.readLine();
        waiting = false;
        if (answer == null) {
            throw new IOException(
                    program + " ended, or was silent for " + PATIENCE_MINUTES + " minutes, after '" + line + "'");
        }
        return answer.strip();
    }

    /** Waits for the child to end by itself. */
    void awaitEnd() throws IOException {
        out.close();
        process.onExit().join();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
