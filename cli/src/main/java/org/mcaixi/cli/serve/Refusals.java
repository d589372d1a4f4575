package org.mcaixi.cli.serve;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.mcaixi.cli.input.BadInputException;
import org.mcaixi.cli.serve.RequestException.Kind;

/** Turns what a request throws into the JSON protocol's answer. */
final class Refusals {
    /** Carries out a request. */
    @FunctionalInterface
    interface Work {
        Map<String, ? extends @Nullable Object> answer() throws IOException;
    }

    private Refusals() {}

    /** @param place is added to an error, to say where the request was */
    static Map<String, ? extends @Nullable Object> answer(Work work, Map<String, ?> place) {
        try {
            return work.answer();
        } catch (CancellationException e) {
            throw e;
        } catch (RequestException e) {
            return error(e.kind, place, BadInputException.describe(e));
        } catch (IllegalArgumentException e) {
            return error(Kind.VALUE, place, BadInputException.describe(e));
        } catch (IllegalStateException e) {
            return error(Kind.STATE, place, BadInputException.describe(e));
        } catch (IOException | BadInputException e) {
            return error(Kind.FILE, place, BadInputException.describe(e));
        } catch (OutOfMemoryError e) {
            return error(
                    Kind.MEMORY, place, "out of memory; raise the heap with AIXI_JAVA_OPTS=-Xmx8g, or java -Xmx8g");
        }
    }

    private static Map<String, Object> error(Kind kind, Map<String, ?> place, String message) {
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("kind", kind.name().toLowerCase(Locale.ROOT));
        error.putAll(place);
        error.put("message", message);
        return Map.of("error", error);
    }
}
