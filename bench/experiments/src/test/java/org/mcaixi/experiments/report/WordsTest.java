package org.mcaixi.experiments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void whatIsJoinedSplitsBack() {
        List<String> words = List.of("aixi", "", "my file.conf", "it's", "$(date)", "a\"b\\");
        assertThat(Words.join(words)).startsWith("aixi '' 'my file.conf' 'it'\\''s' '$(date)'");
        assertThat(Words.split(Words.join(words))).isEqualTo(words);
    }

    @Test
    void anOpenQuoteIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Words.split("a 'b"))
                .withMessageContaining("not closed");
    }
}
