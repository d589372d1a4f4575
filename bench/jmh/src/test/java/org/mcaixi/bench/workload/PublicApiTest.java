package org.mcaixi.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** This package runs on other builds' classes, whose internals differ. */
class PublicApiTest {
    @Test
    void theWorkloadUsesOnlyTheJdkAndThePublicApi() {
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report);
        ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "-verbose:package", "target/classes");
        List<String> used = Pattern.compile("org\\.mcaixi\\.bench\\.workload +-> (\\S+)")
                .matcher(report.toString())
                .results()
                .map(match -> match.group(1))
                .filter(name -> !name.matches("java\\..*|com\\.sun\\.management|org\\.jspecify\\.annotations"))
                .toList();

        assertThat(used).containsExactlyInAnyOrder("org.mcaixi", "org.mcaixi.envs");
    }
}
