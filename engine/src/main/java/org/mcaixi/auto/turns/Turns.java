package org.mcaixi.auto.turns;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Says whose turn it is. An explorer that is owed cycles by {@link Curiosity} comes first. Otherwise the {@link
 * Ranking} decides, so a member gets turns by its chance of being the best. An agent that is not exploring plays its
 * favourite.
 *
 * <p>A history takes the member whose {@link Turn} it is into its {@link Seat}, and keeps it for a turn's length of its
 * own cycles; or, once an episode has truly ended, for an episode. What the member earns there goes into its {@link
 * Tally}, which is scored when it holds a turn's worth. With one history, all three begin and end together.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
public final class Turns implements Persistent {
    /** The incumbent has this many turns before an agent that is not exploring tries another member. */
    private static final int TURNS_BEFORE_AUDITIONS = 4;

    /** An episode that lasts this long while no other ends is taken never to end, and turns are cycles again. */
    private static final int LONGEST_EPISODE = 4096;

    /** A seat is given up once other histories have added one part in this many to the agent's age. */
    private static final int PATIENCE = 8;

    /** After this many cycles without a suggestion, the host is taken to have stopped giving them. */
    private static final int SILENCE = 1024;

    public final DeviationCap cap = new DeviationCap();

    private final Ranking ranking;
    private final Turn turn = new Turn();
    private final Tally[] tallies = new Tally[Member.ALL.length];
    private final Curiosity curiosity = new Curiosity();
    private final Debts debts = new Debts();
    private final Records records = new Records();

    private boolean exploring = true;
    private boolean learning = true;

    /** Whether a score is a mean return of whole episodes, and not a mean reward of cycles. */
    private boolean episodic;

    /** Goes up whenever the play under way is dropped unscored. */
    private int era;

    /** The cycles of all histories, learnt from or not; and what that was at the last suggestion and true end. */
    private long clock;

    private long lastSuggested = -1;
    private long lastEnd;

    /** The cycles learnt from: in all, with actions that the host chose, and in turns of an exploring agent. */
    private long cycles;

    private long hostCycles;
    private long exploredCycles;

    /** The cycles that the agent was asked about since the ledger last aged. */
    private int unaged;

    /** In its latest tally. A member whose episodes fail quickly spoils no more of them than this. */
    private int favouritesEpisodes = Integer.MAX_VALUE;

    public Turns(Set<Member> members, long seed) {
        this.ranking = new Ranking(members, seed);
        Arrays.setAll(tallies, member -> new Tally());
        beginTurn();
    }

    /** Makes a member the one to beat, in an agent that has no scores. */
    public void appoint(Member member) {
        ranking.appoint(member);
        restart();
    }

    public void reseed(long seed) {
        ranking.reseed(seed);
    }

    /** Hears of a move from before this agent was built, which counts towards its age. */
    public void recall(Step step) {
        cycles++;
        exploredCycles++;
        curiosity.see(step, true, 0, 0);
    }

    /** Whether a log is all that it has to go by: no policy of its own has been scored. */
    public boolean knowsOnlyLog() {
        return isTaughtByLog() && Arrays.stream(Member.ALL).allMatch(member -> ranking.ledger.turns(member) == 0);
    }

    /** From 1 towards 0, as the agent matures. */
    public double youth() {
        return curiosity.youth();
    }

    public boolean has(Member member) {
        return ranking.has(member);
    }

    /** The best of the agent's own members, which also plays for the suggestion in a cycle that has none. */
    public Member champion() {
        return ranking.champion;
    }

    /** Whom it plays when it is not exploring: the champion, or while suggestions come, the best with them. */
    public Member favourite() {
        return ranking.favourite();
    }

    /** Who would be the favourite if a suggestion came now. */
    public Member bestSuggested() {
        return ranking.bestSuggested;
    }

    public Trust trust() {
        return ranking.trust;
    }

    public Member bestValued() {
        return ranking.bestValued;
    }

    /** Hears whether the long outlook's values now come from a mature table. */
    public void setTabular(boolean isTabular) {
        ranking.tabular = isTabular;
    }

    /** Hears how the hidden-state learner stands, and how many better models it has found. */
    public void hearOfHidden(Promise promise, int advances) {
        ranking.hearOfHidden(promise, advances);
    }

    /** Whether the champion is known to earn more. */
    public boolean isLosing(Member member) {
        return ranking.isLosing(member);
    }

    /** Whether the hidden-state learner is champion, or at least nearer to it than to a policy with random runs. */
    public boolean isHiddenInTheRunning() {
        Ledger ledger = ranking.ledger;
        return champion() == Member.HIDDEN
                || (ledger.turns(Member.HIDDEN) > 0
                        && ledger.lead(Member.HIDDEN, Member.RUNS) > ledger.lead(champion(), Member.HIDDEN));
    }

    /** Whether random play earns nearly as much as the champion, a sign that what pays has yet to be found. */
    public boolean isSearchingBlindly() {
        return curiosity.share(Member.RANDOM) > Tuning.BLIND_SHARE;
    }

    /** Whether a member can have a turn in the present mode. A frozen agent keeps no other's state up to date. */
    public boolean mayCallOn(Member member) {
        return learning || exploring || member == champion() || member == favourite();
    }

    public boolean isLearning() {
        return learning;
    }

    /** A change ends the turn under way, unscored. Returns whether there was one. */
    public boolean setMode(boolean isExploring, boolean isLearning) {
        boolean changes = exploring != isExploring || learning != isLearning;
        exploring = isExploring;
        learning = isLearning;
        if (changes) {
            restart();
        }
        return changes;
    }

    public Standings standings() {
        List<Standings.Entry> entries = Arrays.stream(Member.ALL)
                .filter(member -> member == Member.SUGGESTION ? lastSuggested >= 0 : has(member))
                .map(records::entry)
                .toList();
        // A rule that lost at once has had too few turns for a race.
        return new Standings(
                entries,
                favourite().label(),
                episodic,
                cap.deviationShare(),
                records.race.lead().or(ranking::verdict));
    }

    // Deciding

    /** Hears of a suggestion. The first of all takes the turn at once. */
    public void hearSuggestion(Seat seat) {
        boolean first = lastSuggested < 0;
        lastSuggested = clock;
        ranking.suggesting = true;
        if (first) {
            drop();
            turn.begin(Member.SUGGESTION, turn.length, true);
            reseat(seat);
        }
    }

    /** Gives a seat to the member whose turn it is, as if its last one had been played out. */
    public void reseat(Seat seat) {
        seat(seat, turn.length);
    }

    /** Comes before a decision, and replaces a member that the history has kept while the agent moved on. */
    public void refresh(Seat seat) {
        boolean overdue = clock - seat.since - seat.cycles > Math.max(turn.length, clock / PATIENCE);
        // An episode that can be scored is played out, and so is the optimist's, whose goals lie many cycles away.
        boolean free = !episodic || (seat.partial && seat.member != Member.OPTIMISM);
        if (seat.era != era || (overdue && free) || (episodic && !seat.inEpisode && seat.member != turn.member)) {
            seat(seat, seat.cycles);
        }
    }

    private void seat(Seat seat, int sown) {
        seat.take(turn.member, turn.length, sown);
        seat.era = era;
        seat.since = clock;
    }

    /**
     * Hears that an action has been chosen, and says whether the cap lets it stand.
     *
     * @param suggested whether the cycle has a suggestion
     * @param deviates whether the action differs from it
     */
    public boolean admits(Seat seat, boolean suggested, boolean deviates) {
        boolean admitted = !suggested || cap.admits(deviates);
        ranking.await(seat.member, 2 * cycles + turn.length);
        if (learning) {
            boolean deputy = seat.member == Member.SUGGESTION && !suggested;
            records.played(!admitted ? Member.SUGGESTION : deputy ? champion() : seat.member);
        }
        return admitted;
    }

    // Scoring

    /**
     * Hears of a move that is learnt from, before it is scored.
     *
     * @param novelty what the move added to the table, from 0 to 1
     * @param cells how many values must each be learnt from steps of their own
     */
    public void hearOfNovelty(Seat seat, Step step, Chooser chooser, double novelty, double cells) {
        curiosity.see(step, chooser == Chooser.MEMBER && seat.member == Member.OPTIMISM, novelty, cells);
    }

    /** Scores a move. */
    public void advance(Seat seat, Step step, Chooser chooser) {
        boolean own = chooser == Chooser.MEMBER;
        clock++;
        if (learning) {
            cycles++;
            hostCycles += chooser == Chooser.HOST ? 1 : 0;
        }
        if (chooser != Chooser.HOST) {
            unaged++;
            turn.add(step.actor, own);
            debts.played(seat.member);
            seat.decided++;
        }
        seat.cycles++;
        seat.own += own ? 1 : 0;
        seat.rewards += step.reward;
        seat.inEpisode = step.kind == Step.Kind.MOVE;
        lastEnd = step.terminates() ? clock : lastEnd;
        if (episodic ? isEndless(seat) : step.terminates()) {
            changeUnits();
            reseat(seat);
        } else if (episodic && !seat.inEpisode) {
            creditEpisode(seat);
        } else if (!episodic && chooser != Chooser.HOST) {
            creditCycle(seat, own, step.reward);
        }
        if (turn.shared && turn.cycles >= turn.length) {
            endTurn();
        }
    }

    private boolean isEndless(Seat seat) {
        return seat.inEpisode && seat.cycles >= LONGEST_EPISODE && lastEnd <= seat.since;
    }

    /** The scores so far were of another kind. */
    private void changeUnits() {
        episodic = !episodic;
        ranking.ledger.clear();
        ranking.trust.clearScores();
        records.clearRewards();
        ageLedger();
        endTurn();
        drop();
    }

    /** Hears that any episode under way in a history has been cut short. */
    public void cutEpisode(Seat seat) {
        boolean cut = seat.inEpisode && episodic;
        seat.inEpisode = false;
        if (cut) {
            creditEpisode(seat);
        }
    }

    private void creditCycle(Seat seat, boolean own, double reward) {
        ranking.await(seat.member, 0);
        if (seat.era == era) {
            boolean scored = seat.decided > seat.handover;
            Tally tally = tallies[seat.member.ordinal()];
            tally.add(1, own ? 1 : 0, scored ? reward : 0, scored ? 1 : 0);
            if (tally.cycles >= turn.length) {
                close(seat.member);
            }
        }
        if (seat.decided >= seat.length) {
            reseat(seat);
        }
    }

    private void creditEpisode(Seat seat) {
        ranking.await(seat.member, 0);
        if (seat.era == era && !seat.partial && seat.decided >= Tally.OWN_SHARE * seat.cycles) {
            Tally tally = tallies[seat.member.ordinal()];
            tally.add(seat.cycles, seat.own, seat.rewards, 1);
            if (tally.cycles >= turn.length || (seat.member != favourite() && tally.units >= favouritesEpisodes)) {
                close(seat.member);
            }
        } else if (seat.decided > 0 && !turn.shared) {
            ageLedger();
            endTurn();
        }
        reseat(seat);
    }

    private void close(Member member) {
        Tally tally = tallies[member.ordinal()];
        ageLedger();
        if (learning && tally.isFair()) {
            if (member == favourite()) {
                favouritesEpisodes = episodic ? tally.units : 1;
            }
            records.earned(member, tally);
            // Who races is settled before the score is known, or the luckiest of many would seem to lead.
            if (ranking.suggesting && (member == Member.SUGGESTION || member == ranking.challenger())) {
                records.race.add(member != Member.SUGGESTION, tally.score());
            }
            ranking.score(member, tally.score(), exploring);
        }
        tally.clear();
        if (!turn.shared) {
            endTurn();
        }
    }

    private void ageLedger() {
        if (learning && unaged > 0) {
            ranking.ledger.age((double) unaged / (double) cycles);
        }
        unaged = 0;
    }

    // Passing the turn

    private void endTurn() {
        if (learning) {
            hostCycles += turn.isOverruled() ? turn.cycles : 0;
            exploredCycles += exploring && !turn.isOverruled() ? turn.cycles : 0;
        }
        Ledger ledger = ranking.ledger;
        boolean known = !episodic && ranking.hiddenPromise.reaches(Promise.POSSIBLE) && ledger.turns(Member.RANDOM) > 0;
        curiosity.weighRandomPlay(
                ledger.score(champion()), known ? ledger.lead(champion(), Member.RANDOM) : Double.NaN);
        debts.settle(turn, curiosity, exploring && !turn.isOverruled() && !turn.kept);
        beginTurn();
    }

    private void restart() {
        drop();
        beginTurn();
    }

    private void drop() {
        era++;
        unaged = 0;
        debts.forgive();
        ranking.awaitNone();
        for (Tally tally : tallies) {
            tally.clear();
        }
    }

    private void beginTurn() {
        ranking.suggesting &= clock - lastSuggested <= SILENCE;
        // Under a cap the agent has few cycles, and the host must learn from them whether to raise it. So turns are
        // short, and half of those that follow the rule's go to its challenger.
        boolean rationed = ranking.suggesting && cap.isBinding();
        double usual = rationed ? 0 : Math.min(Tuning.LONGEST_TURN, Math.sqrt((double) cycles));
        int length = (int) Math.max(Tuning.SHORTEST_TURN, usual);
        boolean kept = !isFree() || ranking.keepsRule(youth());
        boolean races = rationed && exploring && !kept && turn.kept && ranking.tossesCoin();
        turn.begin(kept ? Member.SUGGESTION : races ? ranking.challenger() : next(), length, kept);
    }

    /** Whether the cap leaves room for a turn like the last. */
    private boolean isFree() {
        return !ranking.suggesting || cap.affords(Math.max(turn.length, turn.cycles));
    }

    /** Whether the host chose most of the actions, and the agent has explored little. */
    private boolean isTaughtByLog() {
        return hostCycles > 2 * exploredCycles;
    }

    private Member next() {
        if (!exploring) {
            // A log shows what the host earned, but not which member would earn most.
            boolean auditions = learning
                    && isTaughtByLog()
                    && champion() != Member.IMITATION
                    && ranking.ledger.turns(ranking.suggesting ? Member.SUGGESTION : ranking.incumbent)
                            >= TURNS_BEFORE_AUDITIONS;
            return auditions ? sample(false) : favourite();
        }
        Member creditor = debts.creditor(ranking.members);
        return creditor != null ? creditor : sample(ranking.admitsExplorers());
    }

    private Member sample(boolean explorers) {
        // A first try comes after a turn of the leader's, which has just shown the level.
        boolean tries = learning && (turn.kept || turn.member == ranking.leader(exploring));
        return ranking.sample(explorers, cycles, !tries ? -1 : exploring ? cycles : Long.MAX_VALUE);
    }

    @Override
    public void persist(Archive archive) {
        cap.persist(archive);
        ranking.persist(archive);
        turn.persist(archive);
        for (Tally tally : tallies) {
            tally.persist(archive);
        }
        curiosity.persist(archive);
        debts.persist(archive);
        records.persist(archive);
        exploring = archive.keep(exploring);
        learning = archive.keep(learning);
        episodic = archive.keep(episodic);
        era = archive.keep(era);
        clock = archive.keep(clock);
        lastSuggested = archive.keep(lastSuggested);
        lastEnd = archive.keep(lastEnd);
        cycles = archive.keep(cycles);
        exploredCycles = archive.keep(exploredCycles);
        hostCycles = archive.keep(hostCycles);
        unaged = archive.keep(unaged);
        favouritesEpisodes = archive.keep(favouritesEpisodes);
    }
}
