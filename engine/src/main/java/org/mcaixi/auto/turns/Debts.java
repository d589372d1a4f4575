package org.mcaixi.auto.turns;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The cycles that each member is due whatever it earns. Among many actors a turn is played long after it is given, so
 * it is paid for when it is given, and again only for what it turns out to have cost beyond that.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
final class Debts implements Persistent {
    private final double[] owed = new double[Member.ALL.length];

    /** The cycles that each has played and not yet been charged for; below 0 if it was charged ahead. */
    private final long[] unpaid = new long[Member.ALL.length];

    void played(Member member) {
        unpaid[member.ordinal()]++;
    }

    /** @param counts false to leave the turn out of the account */
    void settle(Turn turn, Curiosity curiosity, boolean counts) {
        for (Member member : Member.ALL) {
            int place = member.ordinal();
            long paid = Math.max(unpaid[place], member == turn.member ? turn.cycles : 0);
            unpaid[place] -= paid;
            if (counts) {
                double due = owed[place] + curiosity.share(member) * turn.cycles;
                // Turns that an explorer has won pay its due too, but not far ahead.
                owed[place] = Math.max(-turn.cycles, due - (double) paid);
            }
        }
    }

    /** The one among these that is owed most, if any is owed something. */
    @Nullable
    Member creditor(Set<Member> members) {
        Member creditor = null;
        double most = 0;
        for (Member member : Member.ALL) {
            if (members.contains(member) && owed[member.ordinal()] > most) {
                most = owed[member.ordinal()];
                creditor = member;
            }
        }
        return creditor;
    }

    /** For a turn that is dropped. */
    void forgive() {
        Arrays.fill(unpaid, 0);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(owed);
        archive.keep(unpaid);
    }
}
