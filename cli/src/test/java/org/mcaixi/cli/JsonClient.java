package org.mcaixi.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Speaks the JSON protocol, in lines that are written with single quotes, which it makes double. */
final class JsonClient {
    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonClient() {}

    static List<JsonNode> serve(List<String> lines, String options, Object... files) {
        String input = String.join("\n", lines).replace('\'', '"');
        return Invocation.withInput(input, "serve --protocol json" + options, files)
                .succeeded()
                .out()
                .lines()
                .map(JsonClient::parse)
                .toList();
    }

    static List<JsonNode> serve(Object... linesAndLists) {
        return serve(
                Stream.of(linesAndLists)
                        .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
                        .map(Object::toString)
                        .toList(),
                "");
    }

    static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<JsonNode> last(int count, List<JsonNode> answers) {
        return answers.subList(answers.size() - count, answers.size());
    }

    static String quoted(Path file) {
        return JSON.valueToTree(file.toString()).toString();
    }
}
