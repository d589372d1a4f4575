package org.mcaixi.auto.memories;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The context of each actor while a replay follows another. A record is a word with the pass that wrote it and a note
 * of the caller's, and then the features, two to a word. With one actor there are no records.
 */
final class ParkedContexts implements Persistent {
    /** The note of an actor that has no context here. */
    static final int NOTHING = 0;

    private final WordArray words;
    private final int width;
    private final int lastActor;
    private int pass;

    ParkedContexts(JournaledPages pages, int features, int lastActor) {
        this.words = new WordArray(pages);
        this.width = width(features);
        this.lastActor = lastActor;
    }

    static int width(int features) {
        return 1 + (features + 1) / 2;
    }

    /** Does nothing if there is no room. */
    void put(int actor, int[] context, int note) {
        int at = actor * width;
        if (note == NOTHING || actor > lastActor || !reaches(at + width)) {
            return;
        }
        words.setHalves(at++, pass, note);
        for (int feature = 0; feature < context.length; feature += 2) {
            words.setHalves(at++, context[feature], context[Math.min(feature + 1, context.length - 1)]);
        }
    }

    private boolean reaches(int end) {
        return end <= words.size() || words.append(end - words.size()) != NONE;
    }

    /** Returns the actor's note, and fills in its context unless that is {@link #NOTHING}. */
    int get(int actor, int[] context) {
        int at = actor * width;
        if (actor > lastActor || at >= words.size() || words.high(at) != pass || words.low(at) == NOTHING) {
            return NOTHING;
        }
        for (int feature = 0; feature < context.length; feature += 2) {
            long pair = words.get(at + 1 + feature / 2);
            context[Math.min(feature + 1, context.length - 1)] = (int) pair;
            context[feature] = (int) (pair >>> Integer.SIZE);
        }
        return words.low(at);
    }

    /** Takes constant time. */
    void clear() {
        pass++;
    }

    int words() {
        return words.size();
    }

    @Override
    public void persist(Archive archive) {
        words.persist(archive);
        pass = archive.keep(pass);
    }
}
