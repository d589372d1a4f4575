package org.mcaixi.symbol;

/** The {@link Rows} that one {@link TreeGeneration} learns from: all but some of the oldest, numbered from 0. */
final class Examples {
    private final Rows rows;
    private int skipped;

    Examples(Rows rows) {
        this.rows = rows;
    }

    void skip(int oldest) {
        skipped = oldest;
    }

    int skipped() {
        return skipped;
    }

    int size() {
        return rows.size() - skipped;
    }

    int rowWords() {
        return rows.rowWords;
    }

    long word(int example, int word) {
        return rows.get(skipped + example, word);
    }

    void copyTo(int example, long[] row) {
        for (int word = 0; word < row.length; word++) {
            row[word] = word(example, word);
        }
    }

    int answer(int example, int question) {
        return (int) (word(example, question >>> 6) >>> question) & 1;
    }

    long symbol(int example, Factor factor) {
        return factor.symbolIn(word(example, factor.word));
    }

    long band(int example, Bands bands) {
        return bands.of(symbol(example, bands.factor));
    }

    long spare(int example) {
        return word(example, rows.rowWords);
    }

    void setSpare(int example, long value) {
        rows.set(skipped + example, rows.rowWords, value);
    }
}
