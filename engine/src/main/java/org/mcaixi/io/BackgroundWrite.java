package org.mcaixi.io;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** An {@link AtomicFile} that an executor writes. */
public final class BackgroundWrite implements Runnable {
    private final CompletableFuture<Void> outcome = new CompletableFuture<>();
    private final WriteOrder order = new WriteOrder();
    private final Path file;
    private final Capture content;

    /** Content that stays as it was until it is closed, and that any one thread may write. */
    public interface Capture extends AtomicFile.Content, AutoCloseable {
        @Override
        void close();
    }

    private BackgroundWrite(Path file, Capture content) {
        this.file = file;
        this.content = content;
    }

    /** Every failure goes to the future, a refusal by the executor too. The content is closed before it completes. */
    public static CompletableFuture<Void> start(Path file, Capture content, Executor executor) {
        BackgroundWrite write = new BackgroundWrite(file, content);
        try {
            executor.execute(write);
        } catch (RuntimeException | OutOfMemoryError refusal) {
            content.close();
            write.outcome.completeExceptionally(refusal);
        }
        return write.outcome;
    }

    @Override
    public void run() {
        try (content) {
            if (!outcome.isDone()) { // Else it was cancelled.
                AtomicFile.write(file, order, content);
            }
        } catch (Throwable failure) {
            outcome.completeExceptionally(failure);
        }
        outcome.complete(null);
    }
}
