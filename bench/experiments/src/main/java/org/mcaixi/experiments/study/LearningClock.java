package org.mcaixi.experiments.study;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcaixi.io.AtomicFile;

/** A file beside a job's snapshot, with the processor time that its learner took to reach the snapshot's age. */
final class LearningClock {
    private static final int BYTES = Long.BYTES + Double.BYTES;

    private LearningClock() {}

    static void save(Path snapshot, long age, double seconds) throws IOException {
        byte[] bytes =
                ByteBuffer.allocate(BYTES).putLong(age).putDouble(seconds).array();
        AtomicFile.write(beside(snapshot), out -> out.write(bytes));
    }

    /** NaN if it is missing, or if a crash came between the snapshot and its time. */
    static double load(Path snapshot, long age) throws IOException {
        Path file = beside(snapshot);
        if (!Files.exists(file) || Files.size(file) != BYTES) {
            return Double.NaN;
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        return bytes.getLong() == age ? bytes.getDouble() : Double.NaN;
    }

    static void delete(Path snapshot) throws IOException {
        Files.deleteIfExists(beside(snapshot));
    }

    private static Path beside(Path snapshot) {
        return snapshot.resolveSibling(snapshot.getFileName() + ".time");
    }
}
