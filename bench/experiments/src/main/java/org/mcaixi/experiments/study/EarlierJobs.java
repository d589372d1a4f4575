package org.mcaixi.experiments.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries a folder of an earlier version over to the present one. Auto's recipe and the jobs that measure it change
 * between versions, but a result must go on being described as it was made. So each job that has results keeps its
 * number and its definition, and the study's other jobs fill the places that are left.
 */
final class EarlierJobs {
    private EarlierJobs() {}

    /**
     * @param manifest the folder's {@code study.txt}
     * @param results its {@code results.csv}
     * @return empty if the folder holds another study, and not an earlier form of this one
     */
    static Optional<List<Job>> keptIn(List<Job> jobs, String manifest, String results) {
        if (!Manifest.differOnlyInAuto(manifest, Manifest.of(jobs))) {
            return Optional.empty();
        }
        Map<List<String>, Job> unplaced = new LinkedHashMap<>();
        jobs.forEach(job -> unplaced.put(ResultsCsv.nameOf(job), job));
        List<String> lines = manifest.lines().skip(1).toList();
        Map<Integer, Job> kept = new HashMap<>();
        for (Map.Entry<Integer, List<String>> stored : ResultsCsv.names(results).entrySet()) {
            int number = stored.getKey();
            Job successor = unplaced.remove(stored.getValue());
            if (successor == null || number < 0 || number >= Math.min(lines.size(), jobs.size())) {
                return Optional.empty();
            }
            kept.put(number, Manifest.parse(number, lines.get(number), successor));
        }
        return Optional.of(fillAround(kept, List.copyOf(unplaced.values())));
    }

    private static List<Job> fillAround(Map<Integer, Job> kept, List<Job> others) {
        List<Job> all = new ArrayList<>();
        Iterator<Job> next = others.iterator();
        for (int number = 0; number < kept.size() + others.size(); number++) {
            Job job = kept.get(number);
            all.add(job == null ? next.next().numbered(number) : job);
        }
        return all;
    }
}
