package org.mcaixi.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mcaixi.cli.output.Console;
import org.mcaixi.cli.output.FileLocks;
import org.mcaixi.cli.serve.JsonDialogue;

/** What the JSON protocol promises for any input: each line gets one answer, and a refused one changes nothing. */
final class JsonFuzzing {
    static final String SEED = """
            {"op":"create","actions":2,"fields":[{"name":"a","values":3},{"name":"b","min":0,"max":1,"bins":4}]}
            {"op":"step","reset":[2,0.4],"act":true}
            {"op":"step","observation":[true,3e1],"reward":-0.25,"act":true,"mask":[1,0]}
            {"op":"begin_evaluation"}
            {"op":"step","observation":[1,7],"reward":10,"terminated":true,"truncated":null}
            {"op":"end_evaluation"}
            {"op":"set","frozen":false,"greedy":true}
            {"op":"inspect","states":2}
            {"id":1,"op":"steps","steps":[{"actor":"a","reset":[{"uint8":"AQI="}],"act":true,"suggest":1}]}
            {"op":"step","actor":"a","action":0,"observation":[1,7],"reward":1,"values":true,"close":true}
            {"op":"policy"}
            {"op":"step","actor":"p","policy":true,"reset":[0,{"float32":"AAAQQQ=="}],"act":true}
            {"op":"stats"}
            {"op":"create","actions":2,"fields":[],"episodes":false,"preset":"paper","rewards":{"min":0,"max":1}}
            {"op":"step","act":true}
            {"op":"create","actions":1,"fields":[],"label":"c","settings":{"seed":3,"discount":"0.5"}}
            {"op":"status"}
            """;

    /** Keys that name a file, or ask for any amount of work; and escapes, which could spell one. */
    private static final Pattern UNBOUNDED =
            Pattern.compile("(?i)file|simulations|horizon|depth|threads|memory|planner|mixture|aftermath|\\\\u00[4-7]");

    /** Of a whole line, which an id may come before. A step of a batch is refused without a line. */
    private static final Pattern REFUSAL = Pattern.compile("\"error\":\\{\"kind\":\"\\w+\",\"line\":");

    private JsonFuzzing() {}

    static void check(byte[] input) throws IOException {
        String text = new String(input, StandardCharsets.ISO_8859_1);
        if (UNBOUNDED.matcher(text.replace("\0", "")).find()) {
            return;
        }
        List<String> lines = Arrays.stream(text.split("\n"))
                .filter(line -> !line.matches("[ \t\r]*"))
                .toList();
        List<String> answers = serve(text);
        assertThat(answers).hasSameSizeAs(lines).allMatch(answer -> answer.startsWith("{"));
        List<Integer> accepted = IntStream.range(0, lines.size())
                .filter(index -> !REFUSAL.matcher(answers.get(index)).find())
                .boxed()
                .toList();
        assertThat(serve(String.join("\n", accepted.stream().map(lines::get).toList())))
                .isEqualTo(accepted.stream().map(answers::get).toList());
    }

    private static List<String> serve(String bytes) throws IOException {
        StringWriter out = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(bytes.getBytes(StandardCharsets.ISO_8859_1)),
                new PrintWriter(out),
                new PrintWriter(Writer.nullWriter()),
                false);
        try (JsonDialogue dialogue = new JsonDialogue(console, new FileLocks(), null, null)) {
            dialogue.run();
        }
        return out.toString().lines().toList();
    }
}
