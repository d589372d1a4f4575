package org.mcaixi.bench.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The program that runs a {@link Trial} on one build's classes. It answers each line that names one of the environments
 * with the cost of the next slice there.
 */
public final class SliceServer {
    private SliceServer() {}

    public static void main(String[] arguments) throws IOException {
        Trial trial = Trial.parse(arguments);
        Map<String, Slices> prepared = new HashMap<>();
        for (String environment : trial.environments()) {
            prepared.put(environment, trial.operation().prepare(environment, trial));
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println(Objects.requireNonNull(prepared.get(line)).next().line());
        }
    }
}
