package org.mcaixi.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;

/** Reads a JSON object from each line. Lines are cut before they are parsed, so a bad one never spoils the next. */
final class JsonLines {
    private static final int MAX_LINE = 1 << 20;
    private static final int MAX_DEPTH = 8;

    /** Python writes NaN and Infinity, which then get an error that names their key. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** Where Jackson's messages go on to name its own settings. */
    private static final Pattern PARSER_JARGON =
            Pattern.compile("( \\((start marker|for \\w+ starting) at|: enable `).*|, from `[^`]*`");

    private final InputStream in;

    /** What has been read, of which the part from {@code next} to {@code end} is not yet in any line. */
    private final byte[] input = new byte[1 << 16];

    private int next;
    private int end;
    private byte[] line = new byte[1 << 12];
    private int length;
    private boolean blank;
    private boolean tooLong;
    private long number;
    private @Nullable Object id;

    JsonLines(InputStream in) {
        this.in = in;
    }

    /** Moves to the next line that is not blank; false at the end of the input. */
    boolean advance() throws IOException {
        blank = true;
        for (boolean more = true; blank && more; number++) {
            length = 0;
            tooLong = false;
            more = readLine();
        }
        return !blank;
    }

    /** False if the input ended first. */
    private boolean readLine() throws IOException {
        while (next < end || refill()) {
            int first = next;
            while (next < end && input[next] != '\n') {
                blank = blank && (input[next] == ' ' || input[next] == '\t' || input[next] == '\r');
                next++;
            }
            append(first, next - first);
            if (next < end) {
                next++;
                return true;
            }
        }
        return false;
    }

    private boolean refill() throws IOException {
        next = 0;
        end = Math.max(0, in.read(input));
        return end > 0;
    }

    private void append(int first, int count) {
        int kept = Math.min(count, MAX_LINE - length);
        tooLong |= kept < count;
        if (length + kept > line.length) {
            line = Arrays.copyOf(line, Math.max(length + kept, 2 * line.length));
        }
        System.arraycopy(input, first, line, length, kept);
        length += kept;
    }

    /** Of the present line, from 1. */
    long number() {
        return number;
    }

    /** That of the line last parsed, if it had one before anything that was wrong with it. */
    @Nullable
    Object id() {
        return id;
    }

    /** The present line but for its id, as maps, lists, strings, numbers and booleans. */
    Request parse() {
        Map<String, Object> object = new LinkedHashMap<>();
        try {
            parseInto(object);
        } catch (RequestException e) {
            if (!tooLong) {
                throw e;
            }
        } finally {
            id = object.remove("id");
        }
        if (tooLong) {
            throw syntax("a line must have at most " + MAX_LINE + " bytes");
        }
        return new Request("", object);
    }

    private void parseInto(Map<String, Object> object) {
        try (JsonParser parser = JSON.createParser(line, 0, length)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw syntax("a line must be a JSON object");
            }
            fill(object, parser, 1);
            if (parser.nextToken() != null) {
                throw syntax("a line must hold only one JSON object");
            }
        } catch (JsonProcessingException e) {
            throw syntax("the line is not JSON: "
                    + PARSER_JARGON.matcher(e.getOriginalMessage()).replaceFirst(""));
        } catch (IOException e) {
            throw syntax("the line is not JSON: " + BadInputException.describe(e));
        }
    }

    private static Map<String, Object> fill(Map<String, Object> object, JsonParser parser, int depth)
            throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            Object value = value(parser, depth);
            if (value != null) {
                object.put(key, value);
            }
        }
        return object;
    }

    private static List<@Nullable Object> array(JsonParser parser, int depth) throws IOException {
        List<@Nullable Object> array = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            array.add(value(parser, depth));
        }
        return array;
    }

    private static @Nullable Object value(JsonParser parser, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (token.isStructStart() && depth == MAX_DEPTH) {
            throw syntax("a line must be nested at most " + MAX_DEPTH + " deep");
        }
        return switch (token) {
            case START_OBJECT -> fill(new LinkedHashMap<>(), parser, depth + 1);
            case START_ARRAY -> array(parser, depth + 1);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private static RequestException syntax(String message) {
        return new RequestException(RequestException.Kind.SYNTAX, message);
    }
}
