package org.mcaixi.experiments.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.study.StudyCell;

/** The cells of the paper's study, looked up as its figures and tables need them. */
record PaperResults(List<StudyCell> cells) {
    /** The paper's own agents. */
    Stream<StudyCell> of(Domain domain, PlayerKind agent) {
        return ofVariant(domain, "").filter(cell -> cell.any().agent() == agent);
    }

    Stream<StudyCell> ofVariant(Domain domain, String variant) {
        return cells.stream()
                .filter(cell -> cell.any().environment().equals(domain.id())
                        && cell.any().job().variant().equals(variant));
    }

    /** A rival that explores as the paper's did. */
    Optional<StudyCell> withPapersExploration(Domain domain, PlayerKind rival) {
        return ofVariant(domain, PaperRivals.PAPERS_EXPLORATION)
                .filter(cell -> cell.any().agent() == rival)
                .findFirst();
    }

    /** A variant at the greatest age that it was evaluated at. */
    Optional<StudyCell> oldest(Domain domain, String variant) {
        return ofVariant(domain, variant)
                .max(Comparator.comparingLong(cell -> cell.any().experience()));
    }

    Stream<StudyCell> planned(Domain domain, String planner) {
        return of(domain, PlayerKind.MC_AIXI)
                .filter(cell -> cell.any().planner().equals(planner));
    }

    /** ρUCT's learning curve at one effort. */
    List<StudyCell> curve(Domain domain, long simulations) {
        return planned(domain, "uct")
                .filter(cell -> cell.any().simulations() == simulations)
                .sorted(Comparator.comparingLong(cell -> cell.any().experience()))
                .toList();
    }

    /** ρUCT at the age that has been evaluated with the most efforts. */
    List<StudyCell> efforts(Domain domain) {
        return planned(domain, "uct")
                .collect(Collectors.groupingBy(cell -> cell.any().experience(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /**
     * The cell with a published result's resources, or in a quick study the nearest below them. A long evaluation takes
     * the place of the usual one.
     */
    Optional<StudyCell> at(PublishedResult published, String planner) {
        return ofVariant(published.domain(), PaperStudy.LONG_EVALUATION)
                .filter(cell -> cell.any().planner().equals(planner))
                .findFirst()
                .or(() -> nearest(published, planner));
    }

    private Optional<StudyCell> nearest(PublishedResult published, String planner) {
        return planned(published.domain(), planner)
                .filter(cell -> cell.any().experience() <= published.experience()
                        && cell.any().simulations() <= published.simulations())
                .max(Comparator.comparingLong((StudyCell cell) -> cell.any().experience())
                        .thenComparingLong(cell -> cell.any().simulations()));
    }
}
