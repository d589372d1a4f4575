package org.mcaixi.auto.turns;

import java.util.EnumSet;
import java.util.Set;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Says whose turn it is. An explorer that is owed cycles by {@link Curiosity} comes first. Otherwise Thompson sampling
 * on the {@link Ledger} decides, so a member gets turns by its chance of being the best. An agent that is not exploring
 * plays its champion.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
public final class Turns implements Persistent {
    /** The incumbent has this many turns before an agent that is not exploring tries another member. */
    private static final int TURNS_BEFORE_AUDITIONS = 4;

    private static final int RANDOM_WAIT = 12;

    /** While an explorer leads, the others still get this share of the turns, or the best of them would be unknown. */
    private static final double AUDITION_CHANCE = 0.25;

    private final Set<Member> members;
    private final Ledger ledger = new Ledger();
    private final Turn turn = new Turn();
    private final Curiosity curiosity = new Curiosity();
    private final SplitMix random;

    /** The cycles that each member is due whatever it earns. */
    private final double[] owed = new double[Member.ALL.length];

    private boolean exploring = true;
    private boolean learning = true;
    private boolean tabular;

    /** Who is champion until another has proved to earn more. */
    private Member incumbent = Member.LONG;

    private Member champion = Member.LONG;

    /** The best of the members that play by values. */
    private Member bestValued = Member.LONG;

    /** The cycles learnt from: in all, in turns whose actions the host chose, and in turns of an exploring agent. */
    private long cycles;

    private long hostCycles;
    private long exploredCycles;

    /** In its latest turn. */
    private int championsEpisodes = Integer.MAX_VALUE;

    public Turns(Set<Member> members, long seed) {
        this.members = EnumSet.copyOf(members);
        this.random = new SplitMix(seed);
        beginTurn();
    }

    /** Makes a member the one to beat, in an agent that has no scores. */
    public void appoint(Member member) {
        members.add(member);
        incumbent = member;
        champion = member;
        bestValued = member.compareTo(Member.LONG) > 0 && member.compareTo(Member.IMMEDIATE) <= 0 ? member : bestValued;
        beginTurn();
    }

    /** Hears of a move from before this agent was built, which counts towards its age. */
    public void recall(Step step) {
        cycles++;
        exploredCycles++;
        curiosity.see(step, true, 0, 0);
    }

    /** From 1 towards 0, as the agent matures. */
    public double youth() {
        return curiosity.youth();
    }

    public boolean has(Member member) {
        return members.contains(member);
    }

    public Member member() {
        return turn.member;
    }

    public Member champion() {
        return champion;
    }

    public Member bestValued() {
        return bestValued;
    }

    /** Hears whether the long outlook's values now come from a mature table. */
    public void setTabular(boolean isTabular) {
        tabular = isTabular;
    }

    /** A change ends the turn under way, unscored. Returns whether there was one. */
    public boolean setMode(boolean isExploring, boolean isLearning) {
        boolean changes = exploring != isExploring || learning != isLearning;
        exploring = isExploring;
        learning = isLearning;
        if (changes) {
            beginTurn();
        }
        return changes;
    }

    /**
     * Hears of a move.
     *
     * @param own whether the member chose its action
     * @param novelty what the move added to the table, from 0 to 1
     * @param cells how many values must each be learnt from steps of their own
     */
    public void advance(Step step, boolean own, double novelty, double cells) {
        if (learning) {
            cycles++;
            curiosity.see(step, own && turn.member == Member.OPTIMISM, novelty, cells);
        }
        boolean wasEpisodic = turn.isEpisodic();
        boolean over = turn.add(step, own);
        if (turn.isEpisodic() != wasEpisodic) {
            ledger.clear(); // Its scores were of another kind.
        }
        if (over) {
            endTurn();
        }
    }

    public void beginEpisode() {
        if (turn.stopEpisode()) {
            endTurn();
        }
    }

    private void endTurn() {
        if (learning && turn.cycles > 0) {
            hostCycles += turn.isHosts() ? turn.cycles : 0;
            exploredCycles += exploring && !turn.isHosts() ? turn.cycles : 0;
            ledger.age((double) turn.cycles / (double) cycles);
            if (turn.isFair()) {
                championsEpisodes = turn.member == champion ? Math.max(1, turn.episodes) : championsEpisodes;
                ledger.score(turn.member, turn.score(), leader(exploring));
                champion = proven(incumbent, Member.LONG, Member.RANDOM);
                bestValued = proven(Member.LONG, Member.RECALLING, Member.IMMEDIATE);
            }
        }
        if (exploring && !turn.isHosts()) {
            for (Member member : Member.ALL) {
                double due = owed[member.ordinal()] + curiosity.share(member) * turn.cycles;
                // Turns that an explorer has won pay its due too, but not far ahead.
                owed[member.ordinal()] = Math.max(-turn.cycles, due - (member == turn.member ? turn.cycles : 0));
            }
        }
        beginTurn();
    }

    /** The best from {@code first} to {@code last} of those that surely earn more than the holder; or else that. */
    private Member proven(Member holder, Member first, Member last) {
        double proof = tabular ? Tuning.PROOF_AGAINST_TABLE : Tuning.VARIANCE_SHARE;
        Member best = holder;
        for (int index = first.ordinal(); index <= last.ordinal() && ledger.turns(holder) > 0; index++) {
            Member member = Member.ALL[index];
            if (ledger.turns(member) > 1
                    && ledger.lead(member, holder) > ledger.error(member, holder, proof)
                    && ledger.lead(member, best) > 0) {
                best = member;
            }
        }
        return best;
    }

    private double error(Member member, Member other) {
        return ledger.error(member, other, Tuning.VARIANCE_SHARE);
    }

    private void beginTurn() {
        int length = (int) Math.max(Tuning.SHORTEST_TURN, Math.min(Tuning.LONGEST_TURN, Math.sqrt((double) cycles)));
        Member next = next();
        turn.begin(next, length, next == champion ? Integer.MAX_VALUE : championsEpisodes);
    }

    private Member next() {
        if (!exploring) {
            // A log shows what the host earned, but not which member would earn most.
            boolean auditions =
                    learning && hostCycles > 2 * exploredCycles && ledger.turns(incumbent) >= TURNS_BEFORE_AUDITIONS;
            return auditions ? sample(false) : champion;
        }
        Member creditor = null;
        double most = 0;
        for (Member member : Member.ALL) {
            if (members.contains(member) && owed[member.ordinal()] > most) {
                most = owed[member.ordinal()];
                creditor = member;
            }
        }
        return creditor != null ? creditor : sample(!leader(true).explores() || !random.chance(AUDITION_CHANCE));
    }

    private boolean mayPlay(Member member, boolean explorers) {
        return members.contains(member) && (explorers || !member.explores());
    }

    /** The member that seems to earn most, among those that have been tried. */
    private Member leader(boolean explorers) {
        Member leader = champion;
        for (Member member : Member.ALL) {
            if (mayPlay(member, explorers)
                    && ledger.turns(member) > 0
                    && (ledger.turns(leader) == 0 || ledger.lead(member, leader) > 0)) {
                leader = member;
            }
        }
        return leader;
    }

    /** Random play is costly, and can wait while the leader beats the explorers that are most like it. */
    private int debut(Member member, Member leader) {
        boolean waits = member == Member.RANDOM
                && ledger.lead(leader, Member.RUNS) > error(Member.RUNS, leader)
                && ledger.lead(leader, Member.OPTIMISM) > error(Member.OPTIMISM, leader);
        return member.debut() * (waits ? RANDOM_WAIT : 1);
    }

    private Member sample(boolean explorers) {
        Member leader = leader(explorers);
        Member best = leader;
        double highest = 0;
        int ties = 1;
        for (Member member : Member.ALL) {
            if (member == leader || !mayPlay(member, explorers)) {
                continue;
            }
            if (ledger.turns(member) == 0) {
                // A first try comes after a turn of the leader's, which has just shown the level.
                if (learning && turn.member == leader(exploring) && (!exploring || cycles >= debut(member, leader))) {
                    return member;
                }
                continue;
            }
            double drawn = ledger.lead(member, leader) + error(member, leader) * random.nextGaussian();
            ties = drawn > highest ? 1 : drawn == highest ? ties + 1 : ties;
            if (drawn >= highest && random.nextInt(ties) == 0) {
                highest = drawn;
                best = member;
            }
        }
        return best;
    }

    @Override
    public void persist(Archive archive) {
        ledger.persist(archive);
        turn.persist(archive);
        curiosity.persist(archive);
        random.setState(archive.keep(random.state()));
        archive.keep(owed);
        exploring = archive.keep(exploring);
        learning = archive.keep(learning);
        tabular = archive.keep(tabular);
        incumbent = archive.keep(incumbent, Member.ALL);
        champion = archive.keep(champion, Member.ALL);
        bestValued = archive.keep(bestValued, Member.ALL);
        cycles = archive.keep(cycles);
        exploredCycles = archive.keep(exploredCycles);
        championsEpisodes = archive.keep(championsEpisodes);
        hostCycles = archive.keep(hostCycles);
    }
}
