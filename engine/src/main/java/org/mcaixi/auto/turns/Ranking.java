package org.mcaixi.auto.turns;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** Reads the {@link Ledger}: who has proved best, and who wins a turn by its chance of being the best. */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
final class Ranking implements Persistent {
    private static final int RANDOM_WAIT = 12;

    /** While an explorer leads, the others still get this share of the turns, or the best of them would be unknown. */
    private static final double AUDITION_CHANCE = 0.25;

    /** A trusted rule has this many turns before it can lose, since the first few show too little of the noise. */
    private static final int HEARING = 16;

    final Set<Member> members;
    final Ledger ledger = new Ledger();
    final Trust trust = new Trust();

    /** Whether the long outlook's values come from a mature table. */
    boolean tabular;

    /** Whether the host is giving suggestions, without which that member is out of play. */
    boolean suggesting;

    /** Who is champion until another has proved to earn more. */
    Member incumbent = Member.LONG;

    /** The best of the agent's own members. */
    Member champion = Member.LONG;

    /** The best of the members that play by values. */
    Member bestValued = Member.LONG;

    /** Whether the hidden-state learner has had cause to play. */
    boolean hiddenPlays;

    Promise hiddenPromise = Promise.NONE;

    /** How many better models it has found, and how many of the latest came while it was losing. */
    private int hiddenAdvances;

    private int vainAdvances;

    /** Whether a rule has been learnt from a log. */
    private boolean imitates;

    private final SplitMix random;

    /** The suggestion, unless another has proved to earn more. */
    Member bestSuggested = Member.SUGGESTION;

    /** While the rewards of a member's first try are on their way, it gets no other, until this age. */
    private final long[] awaitedUntil = new long[Member.ALL.length];

    Ranking(Set<Member> members, long seed) {
        this.members = EnumSet.copyOf(members);
        this.random = new SplitMix(seed);
    }

    void appoint(Member member) {
        imitates |= member == Member.IMITATION;
        if (member == Member.INHERITED) {
            members.add(member);
        }
        hiddenPlays |= member == Member.HIDDEN;
        incumbent = member;
        champion = member;
        bestValued = member.compareTo(Member.LONG) > 0 && member.compareTo(Member.IMMEDIATE) <= 0 ? member : bestValued;
    }

    /** Where a state is hidden, a table may loop for ever once it stops learning, so it is not the one to beat. */
    void hearOfHidden(Promise promise, int advances) {
        hiddenPlays |= promise.reaches(Promise.FOUND);
        hiddenPromise = promise;
        if (advances != hiddenAdvances) {
            hiddenAdvances = advances;
            vainAdvances = isLosing(Member.HIDDEN) ? vainAdvances + 1 : 0;
            ledger.doubt(Member.HIDDEN, Tuning.RENEWAL / (1 + (double) vainAdvances * vainAdvances));
        }
        if (incumbent == Member.LONG || incumbent == Member.HIDDEN) {
            incumbent = promise.reaches(Promise.FOUND) && ledger.turns(Member.HIDDEN) > 1 ? Member.HIDDEN : Member.LONG;
        }
    }

    boolean isLosing(Member member) {
        return ledger.turns(member) > 0 && ledger.lead(champion, member) > ledger.noiseError(member, champion);
    }

    /** Whom an agent plays that is not exploring. */
    Member favourite() {
        return suggesting ? bestSuggested : champion;
    }

    void score(Member member, double score, boolean explorers) {
        ledger.score(member, score, leader(explorers));
        if (suggesting) {
            trust.score(member != Member.SUGGESTION, score);
        }
        double proof = tabular && incumbent != Member.HIDDEN ? Tuning.PROOF_AGAINST_TABLE : Tuning.VARIANCE_SHARE;
        champion = proven(incumbent, Member.LONG, Member.RANDOM, proof);
        bestValued = proven(Member.LONG, Member.RECALLING, Member.IMMEDIATE, proof);
        double againstRule = proof + Tuning.PROOF_AGAINST_RULE * trust.level();
        boolean heard = ledger.turns(Member.SUGGESTION) >= HEARING * trust.level();
        bestSuggested =
                heard ? proven(Member.SUGGESTION, Member.INHERITED, Member.RANDOM, againstRule) : Member.SUGGESTION;
    }

    /** The best from {@code first} to {@code last} of those that surely earn more than the holder; or else that. */
    private Member proven(Member holder, Member first, Member last, double proof) {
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

    boolean has(Member member) {
        return switch (member) {
            case HIDDEN -> hiddenPlays;
            case IMITATION -> imitates;
            default -> members.contains(member);
        };
    }

    private boolean mayPlay(Member member, boolean explorers) {
        return member == Member.SUGGESTION ? suggesting : has(member) && (explorers || !member.explores());
    }

    /** The member that seems to earn most, among those that have been tried. */
    Member leader(boolean explorers) {
        return leader(favourite(), explorers, true);
    }

    /** The one of the agent's own policies that seems to earn most. */
    Member challenger() {
        return leader(champion, false, false);
    }

    private Member leader(Member first, boolean explorers, boolean suggestion) {
        Member leader = first;
        for (Member member : Member.ALL) {
            if (mayPlay(member, explorers)
                    && (suggestion || member != Member.SUGGESTION)
                    && ledger.turns(member) > 0
                    && (ledger.turns(leader) == 0 || ledger.lead(member, leader) > 0)) {
                leader = member;
            }
        }
        return leader;
    }

    /** Hears that a member has chosen an action. Its reward may never come, so the wait has an end. */
    void await(Member member, long until) {
        awaitedUntil[member.ordinal()] = until;
    }

    void awaitNone() {
        Arrays.fill(awaitedUntil, 0);
    }

    /** By how much another member has proved to beat the suggestion, if one has. */
    Optional<Standings.Estimate> verdict() {
        Member rule = Member.SUGGESTION;
        return bestSuggested == rule || ledger.turns(rule) == 0
                ? Optional.empty()
                : Optional.of(
                        new Standings.Estimate(ledger.lead(bestSuggested, rule), ledger.error(bestSuggested, rule, 1)));
    }

    /** Whether the host's rule keeps the next turn without a draw. It keeps few while much is still unknown. */
    boolean keepsRule(double youth) {
        return favourite() == Member.SUGGESTION
                && random.chance(trust.level() * (1 - Tuning.OPEN_SHARE) * (1 - Math.pow(youth, 4)));
    }

    boolean tossesCoin() {
        return random.chance(0.5);
    }

    /** Whether the explorers take part in the next draw of an agent that is exploring. */
    boolean admitsExplorers() {
        return !leader(true).explores() || !random.chance(AUDITION_CHANCE);
    }

    /**
     * Random play is costly, and can wait while the leader beats the explorers that are most like it. But not if the
     * best values earn less than the optimist, which is a sign that they loop.
     */
    private int debut(Member member, Member leader) {
        boolean waits = member == Member.RANDOM
                && ledger.lead(bestValued, Member.OPTIMISM) > 0
                && ledger.lead(leader, Member.RUNS) > error(Member.RUNS, leader)
                && ledger.lead(leader, Member.OPTIMISM) > error(Member.OPTIMISM, leader);
        return member.debut() * (waits ? RANDOM_WAIT : 1);
    }

    /**
     * Thompson sampling, unless a member is due its first try.
     *
     * @param debutAge the age by which to judge that; negative if there are to be no first tries now
     */
    Member sample(boolean explorers, long age, long debutAge) {
        if (champion == Member.HIDDEN
                && hiddenPromise == Promise.BEST
                && !random.chance(HiddenTuning.CHALLENGE_CHANCE)) {
            return champion;
        }
        Member leader = leader(explorers);
        Member best = leader;
        double highest = 0;
        int ties = 1;
        for (Member member : Member.ALL) {
            if (member == leader || !mayPlay(member, explorers)) {
                continue;
            }
            if (ledger.turns(member) == 0) {
                if (debutAge >= debut(member, leader) && age >= awaitedUntil[member.ordinal()]) {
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

    void reseed(long seed) {
        random.setState(seed);
    }

    @Override
    public void persist(Archive archive) {
        ledger.persist(archive);
        trust.persist(archive);
        random.setState(archive.keep(random.state()));
        archive.keep(awaitedUntil);
        imitates = archive.keep(imitates);
        hiddenPlays = archive.keep(hiddenPlays);
        hiddenPromise = archive.keep(hiddenPromise, Promise.ALL);
        hiddenAdvances = archive.keep(hiddenAdvances);
        vainAdvances = archive.keep(vainAdvances);
        tabular = archive.keep(tabular);
        suggesting = archive.keep(suggesting);
        incumbent = archive.keep(incumbent, Member.ALL);
        champion = archive.keep(champion, Member.ALL);
        bestValued = archive.keep(bestValued, Member.ALL);
        bestSuggested = archive.keep(bestSuggested, Member.ALL);
    }
}
