package org.mcaixi.auto.turns;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** What each member has played and earned in the agent's life. It is for people to read: no decision goes by it. */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
final class Records implements Persistent {
    private static final int BATCHES = 16;

    final Race race = new Race();

    private final long[] cycles = new long[Member.ALL.length];
    private final BatchMeans[] rewards = new BatchMeans[Member.ALL.length];

    Records() {
        Arrays.setAll(rewards, member -> new BatchMeans(BATCHES));
    }

    void played(Member member) {
        cycles[member.ordinal()]++;
    }

    void earned(Member member, Tally tally) {
        rewards[member.ordinal()].add(tally.rewards, tally.units);
    }

    void clearRewards() {
        race.clear();
        for (BatchMeans means : rewards) {
            means.clear();
        }
    }

    Standings.Entry entry(Member member) {
        int place = member.ordinal();
        return new Standings.Entry(member.label(), member.explores(), cycles[place], rewards[place].since(0));
    }

    @Override
    public void persist(Archive archive) {
        race.persist(archive);
        archive.keep(cycles);
        for (BatchMeans means : rewards) {
            means.persist(archive);
        }
    }
}
