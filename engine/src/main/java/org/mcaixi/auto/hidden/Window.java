package org.mcaixi.auto.hidden;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * A stretch of the tape that stays the same while models are compared on it. Most of a life repeats what is known, so
 * each chunk has a <em>rarity</em>, by which batches favour those that hold unusual outcomes and observations.
 */
final class Window implements Persistent {
    int outcomes;
    int observations;

    private final Tape tape;
    private final WordArray rarities;

    /** How often each outcome, and after those each observation, has occurred in it. */
    private final int[] occurrences = new int[2 * Alphabet.MOST];

    private final int[] symbols = new int[Tape.LONGEST_CHUNK];
    private final float[] rewards = new float[Tape.LONGEST_CHUNK];
    private long firstChunk;
    private int chunks;
    private long end;
    private int steps;

    /** It reads every chunk twice: to count the symbols, and to find the rarities. */
    private int readings;

    private double totalRarity;

    Window(Tape tape, JournaledPages pages) {
        this.tape = tape;
        this.rarities = new WordArray(pages);
    }

    /**
     * Takes the latest steps, but for those that the tape is soon to forget. The tape must have a chunk. It must then
     * be {@linkplain #survey surveyed}. Returns false, and changes nothing, if the heap has no room for now.
     */
    boolean open(Alphabet alphabet) {
        long first = Math.max(
                tape.firstChunkFrom(tape.end() - tape.capacity() * 3L / 4),
                tape.endChunk() - tape.mostChunks() * 3L / 4);
        int count = (int) (tape.endChunk() - first);
        if (count > rarities.size() && rarities.append(count - rarities.size()) == WordArray.NONE) {
            return false;
        }
        firstChunk = first;
        chunks = count;
        end = tape.end();
        steps = (int) (end - tape.head(firstChunk));
        outcomes = alphabet.outcomes();
        observations = alphabet.observations();
        Arrays.fill(occurrences, 0);
        readings = 0;
        totalRarity = 0;
        return true;
    }

    boolean isSurveyed() {
        return readings == 2 * chunks;
    }

    /** Reads one chunk, and returns the work. */
    int survey() {
        int chunk = readings % chunks;
        int length = read(chunk, symbols, rewards);
        if (readings++ < chunks) {
            for (int step = 0; step < length; step++) {
                occurrences[Alphabet.outcome(symbols[step])]++;
                occurrences[Alphabet.MOST + Alphabet.observation(symbols[step])]++;
            }
        } else {
            double rarity = 0;
            for (int step = 0; step < length; step++) {
                rarity += 1.0 / occurrences[Alphabet.outcome(symbols[step])]
                        + 1.0 / occurrences[Alphabet.MOST + Alphabet.observation(symbols[step])];
            }
            rarities.setReal(chunk, rarity);
            totalRarity += rarity;
        }
        return 20 + 7 * length;
    }

    int chunks() {
        return chunks;
    }

    int steps() {
        return steps;
    }

    double rarity(int chunk) {
        return rarities.real(chunk);
    }

    /** The chance that a chunk is in a batch of about this share of them all. */
    double inclusion(int chunk, double share) {
        return share >= 1 ? 1 : Math.min(1, share * chunks * rarity(chunk) / totalRarity);
    }

    /** The steps that have come since it was opened. */
    long age() {
        return tape.end() - end;
    }

    /** Whether the tape still holds all of it. */
    boolean isWhole() {
        return tape.firstChunk() <= firstChunk;
    }

    /** As {@link Tape#read}. */
    int read(int chunk, int[] intoSymbols, float[] intoRewards) {
        return tape.read(firstChunk + chunk, end, intoSymbols, intoRewards);
    }

    long words() {
        return rarities.size();
    }

    @Override
    public void persist(Archive archive) {
        rarities.persist(archive);
        archive.keep(occurrences);
        outcomes = archive.keep(outcomes);
        observations = archive.keep(observations);
        firstChunk = archive.keep(firstChunk);
        chunks = archive.keep(chunks);
        end = archive.keep(end);
        steps = archive.keep(steps);
        readings = archive.keep(readings);
        totalRarity = archive.keep(totalRarity);
    }
}
