package org.mcaixi.auto.turns;

import java.util.List;
import java.util.Optional;

/** Who got the turns, and what each earned. The API's {@code Stats} says what each part means. */
public record Standings(
        List<Entry> entries, String champion, boolean perEpisode, double deviationShare, Optional<Estimate> lead) {
    /** A mean and its standard error. */
    public record Estimate(double mean, double error) {}

    /** One member's record. */
    public record Entry(String name, boolean explores, long cycles, Estimate reward) {}
}
