package org.mcaixi.experiments.players;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Copies state by saving and restoring it, so that a copy holds just what a snapshot would. */
final class Copies {
    private Copies() {}

    @FunctionalInterface
    interface Source {
        void save(DataOutputStream out) throws IOException;
    }

    @FunctionalInterface
    interface Target {
        void restore(DataInput in) throws IOException;
    }

    static void transfer(Source source, Target target) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            source.save(new DataOutputStream(bytes));
            target.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
