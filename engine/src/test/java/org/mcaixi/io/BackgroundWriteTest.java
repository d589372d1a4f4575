package org.mcaixi.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundWriteTest {
    private static final int LENGTH = 50_000;

    @TempDir
    private Path folder;

    private final List<Runnable> queued = new ArrayList<>();

    /** One letter, many times; or a failure after them if it is '!'. */
    private static final class Letters implements BackgroundWrite.Capture {
        private final char letter;
        private boolean closed;

        Letters(int letter) {
            this.letter = (char) letter;
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            for (int count = 0; count < LENGTH; count++) {
                out.write(letter);
            }
            if (letter == '!') {
                throw new IOException("the disk is full");
            }
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private Path file() {
        return folder.resolve("file");
    }

    private CompletableFuture<Void> queue(Path file, char letter) {
        return BackgroundWrite.start(file, new Letters(letter), queued::add);
    }

    @Test
    void anEarlierWriteNeverReplacesALaterOneByAnyPath() throws IOException {
        Path roundabout = Files.createDirectory(folder.resolve("sub")).resolve("../file");
        List<CompletableFuture<Void>> outcomes =
                List.of(queue(file(), 'a'), queue(folder.resolve("other"), 'b'), queue(roundabout, 'c'));
        for (int task = 2; task >= 0; task--) {
            queued.get(task).run();
        }

        assertThat(outcomes).allSatisfy(outcome -> assertThat(outcome).isCompleted());
        assertThat(file()).hasContent("c".repeat(LENGTH));
        assertThat(folder.resolve("other")).hasContent("b".repeat(LENGTH));
    }

    @Test
    void aLaterWriteThatFailsDoesNotStopAnEarlierOne() {
        CompletableFuture<Void> earlier = queue(file(), 'a');
        CompletableFuture<Void> later = queue(file(), '!');
        queued.get(1).run();
        queued.get(0).run();

        assertThatThrownBy(later::join).hasRootCauseMessage("the disk is full");
        assertThat(earlier).isCompleted();
        assertThat(file()).hasContent("a".repeat(LENGTH));
    }

    @Test
    void writesOnManyThreadsLeaveTheLastWhole() {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            CompletableFuture.allOf(IntStream.rangeClosed('a', 'z')
                            .mapToObj(letter -> BackgroundWrite.start(file(), new Letters(letter), pool))
                            .toArray(CompletableFuture[]::new))
                    .join();
        } finally {
            pool.shutdown();
        }
        assertThat(file()).hasContent("z".repeat(LENGTH));
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void aRefusedOrCancelledWriteClosesItsContentAndWritesNothing() {
        Letters refused = new Letters('a');
        CompletableFuture<Void> outcome = BackgroundWrite.start(file(), refused, task -> {
            throw new RejectedExecutionException("full");
        });
        Letters cancelled = new Letters('b');
        BackgroundWrite.start(file(), cancelled, queued::add).cancel(false);
        queued.get(0).run();

        assertThatThrownBy(outcome::join).hasCauseInstanceOf(RejectedExecutionException.class);
        assertThat(List.of(refused.closed, cancelled.closed)).containsOnly(true);
        assertThat(folder).isEmptyDirectory();
    }
}
