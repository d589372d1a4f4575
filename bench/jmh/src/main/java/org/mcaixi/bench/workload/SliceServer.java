package org.mcaixi.bench.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.mcaixi.envs.Domain;

/**
 * The program that runs on one build's classes in a comparison of two. It answers each line that names a domain with
 * the cost of the next slice of its {@link Operation} there.
 */
public final class SliceServer {
    private SliceServer() {}

    /** Takes the operation and the seed. */
    public static void main(String[] arguments) throws IOException {
        Operation operation = Operation.valueOf(arguments[0]);
        long seed = Long.parseLong(arguments[1]);
        Map<String, Operation.Slices> prepared = new HashMap<>();
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            Operation.Slices slices = prepared.computeIfAbsent(
                    line, id -> operation.prepare(Domain.named(id).orElseThrow(), seed));
            System.out.println(slices.next().line());
        }
    }
}
