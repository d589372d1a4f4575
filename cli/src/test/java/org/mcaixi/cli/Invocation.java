package org.mcaixi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.mcaixi.cli.output.Console;

/** One run of the command, in this process. */
record Invocation(int status, String out, String err) {
    /** Each {@code {}} among the words stands for the next file. */
    static Invocation of(String words, Object... files) {
        return withInput("", words, files);
    }

    static Invocation withInput(String input, String words, Object... files) {
        Iterator<Object> next = List.of(files).iterator();
        String[] arguments = Arrays.stream(words.split(" "))
                .map(word -> word.equals("{}") ? next.next().toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        int status = Main.execute(new Console(in, new PrintWriter(out), new PrintWriter(err), false), arguments);
        return new Invocation(status, out.toString(), err.toString());
    }

    Invocation succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(parts).doesNotContain("Exception");
        assertThat(err.lines()).hasSizeLessThanOrEqualTo(2);
    }
}
