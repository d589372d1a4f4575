package org.mcaixi.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class ArchivesTest {
    /** A field of every kind, and an array of this many words. */
    private static final class Sample implements Persistent {
        private final WordArray words = new WordArray(new JournaledPages());
        private final int[] small = new int[3];
        private final float[] floats = new float[8];
        private int floatCount;
        private double real;
        private boolean flag;
        private Thread.State constant;

        Sample(int size) {
            SplitMix random = new SplitMix(size);
            words.append(size);
            IntStream.range(0, size).forEach(index -> words.set(index, random.nextLong()));
            Arrays.setAll(small, index -> (int) random.nextLong());
            floatCount = size % 7;
            IntStream.range(0, floatCount).forEach(index -> floats[index] = (float) random.nextGaussian());
            real = size == 0 ? -0.0 : random.nextGaussian();
            flag = size % 2 == 0;
            constant = Thread.State.values()[size % 5];
        }

        List<Object> content() {
            List<Long> all =
                    IntStream.range(0, words.size()).mapToObj(words::get).toList();
            String used = Arrays.toString(Arrays.copyOf(floats, floatCount));
            return List.of(all, Arrays.toString(small), used, real, flag, constant);
        }

        @Override
        public void persist(Archive archive) {
            archive.keep(small);
            words.persist(archive);
            floatCount = archive.keep(floatCount);
            archive.keep(floats, floatCount);
            real = archive.keep(real);
            flag = archive.keep(flag);
            constant = archive.keep(constant, Thread.State.values());
        }
    }

    private static byte[] written(Sample sample) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Archives.write(sample, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Sample read(byte[] bytes) throws IOException {
        Sample sample = new Sample(301);
        Archives.read(sample, new DataInputStream(new ByteArrayInputStream(bytes)));
        return sample;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, JournaledPages.WORDS, JournaledPages.WORDS + 1, 5000})
    void aCopyIsEqualAndSharesNothing(int size) {
        Sample source = new Sample(size);
        Sample twin = new Sample(301);
        Archives.copy(source, twin);
        assertThat(twin.content()).isEqualTo(new Sample(size).content());

        IntStream.range(0, size).forEach(index -> twin.words.set(index, 0));
        assertThat(source.content()).isEqualTo(new Sample(size).content());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, JournaledPages.WORDS, JournaledPages.WORDS + 1, 5000})
    void aStreamHoldsAllOfItInTheWordsForetold(int size) throws IOException {
        Sample source = new Sample(size);

        assertThat(read(written(source)).content()).isEqualTo(source.content());
        assertThat(written(source)).hasSize((int) Archives.words(source) * Long.BYTES);
    }

    @Test
    void nestedMarksKeepTheirOwnFloats() {
        float[] floats = {1, 2, 3};
        Checkpoints marks = new Checkpoints(new JournaledPages(), archive -> archive.keep(floats, 2));
        marks.mark();
        Arrays.fill(floats, 4);
        marks.mark();
        marks.commit();
        Arrays.fill(floats, 5);
        marks.mark();
        Arrays.fill(floats, 6);

        marks.revert();
        assertThat(floats).containsExactly(5, 5, 6);
        marks.revert();
        assertThat(floats).containsExactly(1, 2, 6);
    }

    @Test
    void aStreamsOwnExceptionComesThrough() throws IOException {
        byte[] cut = Arrays.copyOf(written(new Sample(100)), 400);

        assertThatExceptionOfType(EOFException.class).isThrownBy(() -> read(cut));
    }
}
