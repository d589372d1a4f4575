package org.mcaixi.auto.turns;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * What each member really earns. A turn's score is taken to be a <em>level</em> that drifts with the world, plus the
 * member's <em>lead</em> over it, plus noise; a Kalman filter follows them all. So a member is not blamed for playing
 * in hard times.
 *
 * <p>The covariances are in units of the usual noise, which it measures, so the rewards' scale never matters.
 */
@SuppressWarnings("EnumOrdinal") // The arrays here have a place for each member.
final class Ledger implements Persistent {
    private static final int MEMBERS = Member.ALL.length;
    private static final int LEVEL = MEMBERS;
    private static final int SIZE = MEMBERS + 1;

    /** The noise is a mean over about this many turns. */
    private static final int NOISE_TURNS = 24;

    /** A member's own noise starts from this many turns' worth of the usual. */
    private static final double PRIOR_TURNS = 2;

    /** The level's drift in a turn, which rises while errors keep their sign and falls while they alternate. */
    private static final double LEAST_DRIFT = 0.002;

    private static final double FIRST_DRIFT = 0.02;
    private static final double MOST_DRIFT = 4;
    private static final double DRIFT_STEP = 1.1;

    /** A score counts for no more than one this many standard errors away, so that a glitch is lived down. */
    private static final double ABSURD = 5;

    /** What the variance of any lead gains, in units of the noise, as experience grows e-fold. */
    private static final double NOISE_CHANGE = 0.05;

    private final double[] means = new double[SIZE];
    private final double[] covariances = new double[SIZE * SIZE];
    private final double[] noises = new double[MEMBERS];
    private final int[] turns = new int[MEMBERS];

    /** By how many e-folds the agent's experience has grown since each member's last turn. */
    private final double[] staleness = new double[MEMBERS];

    private final double[] gains = new double[SIZE];
    private double noise;
    private int errors;
    private double drift = FIRST_DRIFT;
    private double lastError;
    private boolean begun;

    void clear() {
        Arrays.fill(means, 0);
        Arrays.fill(covariances, 0);
        Arrays.fill(noises, 0);
        Arrays.fill(turns, 0);
        Arrays.fill(staleness, 0);
        noise = 0;
        errors = 0;
        begun = false;
    }

    int turns(Member member) {
        return turns[member.ordinal()];
    }

    /** Lets a turn pass, in which the agent's experience grew by this share. */
    void age(double growth) {
        covariances[LEVEL * SIZE + LEVEL] += drift;
        for (int member = 0; member < MEMBERS; member++) {
            staleness[member] += growth;
        }
    }

    /** Doubts a member's lead as if it had waited while experience grew this many e-folds. */
    void doubt(Member member, double growth) {
        staleness[member.ordinal()] += growth;
    }

    /** @param leader the member that others' scores fall short of */
    void score(Member scorer, double score, Member leader) {
        int member = scorer.ordinal();
        if (turns[member] == 0) {
            admit(member, score);
        } else {
            double error = score - means[LEVEL] - means[member];
            double doubt = doubtSinceLastTurn(scorer, leader);
            // Where there has been no noise, the doubt is as good as total.
            covariances[member * SIZE + member] += doubt == 0 ? 0 : doubt / Math.max(noise, doubt / 100);
            update(member, error);
        }
        turns[member]++;
        staleness[member] = 0;
    }

    /** Nothing was known of its lead, so all of the score but the level is taken for that. */
    private void admit(int member, double score) {
        if (!begun) {
            begun = true;
            means[LEVEL] = score;
            Arrays.fill(covariances, 0);
        }
        means[member] = score - means[LEVEL];
        for (int other = 0; other < SIZE; other++) {
            covariances[member * SIZE + other] = -covariances[LEVEL * SIZE + other];
            covariances[other * SIZE + member] = -covariances[LEVEL * SIZE + other];
        }
        covariances[member * SIZE + member] = covariances[LEVEL * SIZE + LEVEL] + 1;
    }

    private void update(int member, double surprise) {
        for (int index = 0; index < SIZE; index++) {
            gains[index] = covariances[index * SIZE + member] + covariances[index * SIZE + LEVEL];
        }
        double own = relativeNoise(member);
        double spread = gains[member] + gains[LEVEL] + own;
        double reach = errors < NOISE_TURNS / 4 ? 0 : ABSURD * Math.sqrt(noise * spread) + 2 * widestLead();
        double error = reach == 0 ? surprise : Math.max(-reach, Math.min(reach, surprise));
        for (int row = 0; row < SIZE; row++) {
            means[row] += gains[row] * error / spread;
            for (int column = 0; column < SIZE; column++) {
                covariances[row * SIZE + column] -= gains[row] * gains[column] / spread;
            }
        }
        double measured = error * error * own / spread;
        noises[member] += (measured - noises[member]) / Math.min(turns[member], NOISE_TURNS);
        errors = Math.min(errors + 1, NOISE_TURNS);
        noise += (measured - noise) / errors;
        if (error * lastError != 0) {
            drift = Math.max(
                    LEAST_DRIFT, Math.min(MOST_DRIFT, error * lastError > 0 ? drift * DRIFT_STEP : drift / DRIFT_STEP));
        }
        lastError = error;
    }

    private double widestLead() {
        double least = 0;
        double most = 0;
        for (int member = 0; member < MEMBERS; member++) {
            least = Math.min(least, means[member]);
            most = Math.max(most, means[member]);
        }
        return most - least;
    }

    private double relativeNoise(int member) {
        double measured = Math.min(turns[member] - 1, NOISE_TURNS);
        return noise == 0 ? 1 : (measured * noises[member] / noise + PRIOR_TURNS) / (measured + PRIOR_TURNS);
    }

    /**
     * The variance that a member's lead has gained while it waited. It goes with the square of its gap to the leader,
     * so one that trails is tried again about as often in each doubling of the agent's age, however far it trails.
     */
    private double doubtSinceLastTurn(Member member, Member leader) {
        double gap = lead(member, leader);
        return staleness[member.ordinal()] * (member.change() * gap * gap + NOISE_CHANGE * noise);
    }

    /** What a member would score now. */
    double score(Member member) {
        return means[LEVEL] + means[member.ordinal()];
    }

    /** By how much one member earns more than another. */
    double lead(Member member, Member other) {
        return means[member.ordinal()] - means[other.ordinal()];
    }

    /**
     * The standard error of that.
     *
     * @param share of the variance that is due to noise, and not to waiting, to count
     */
    double error(Member member, Member other, double share) {
        return Math.sqrt(variance(member, other) * share + doubtSinceLastTurn(member, other));
    }

    /** As it was when they last played. */
    double noiseError(Member member, Member other) {
        return Math.sqrt(variance(member, other));
    }

    private double variance(Member member, Member other) {
        int first = member.ordinal();
        int second = other.ordinal();
        double variance = covariances[first * SIZE + first]
                + covariances[second * SIZE + second]
                - 2 * covariances[first * SIZE + second];
        return Math.max(0, noise * variance);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(means);
        archive.keep(covariances);
        archive.keep(noises);
        archive.keep(turns);
        archive.keep(staleness);
        noise = archive.keep(noise);
        errors = archive.keep(errors);
        drift = archive.keep(drift);
        lastError = archive.keep(lastError);
        begun = archive.keep(begun);
    }
}
