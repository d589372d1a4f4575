package org.mcaixi.memory;

import static org.mcaixi.memory.PageSupply.PAGE_SHIFT;
import static org.mcaixi.memory.PageSupply.PAGE_WORDS;

import java.util.Arrays;

/** An array of longs that grows a page at a time. */
public final class PagedWords {
    private final PageSupply supply;
    private long[][] pages;
    private int pageCount;

    public PagedWords(PageSupply supply) {
        this.supply = supply;
        this.pages = new long[supply.expectedPages()][];
    }

    public static long pagesFor(long words) {
        return (words + PAGE_WORDS - 1) >>> PAGE_SHIFT;
    }

    public long get(int index) {
        return pages[index >>> PAGE_SHIFT][index & (PAGE_WORDS - 1)];
    }

    public void set(int index, long word) {
        pages[index >>> PAGE_SHIFT][index & (PAGE_WORDS - 1)] = word;
    }

    /** A whole page, for callers that read several words of it. */
    public long[] page(int number) {
        return pages[number];
    }

    /** Grows to at least {@code words}; false if the supply ran out first. */
    public boolean ensure(long words) {
        while (pageCount < pagesFor(words)) {
            long[] page = supply.take();
            if (page == null) {
                return false;
            }
            if (pageCount == pages.length) {
                pages = Arrays.copyOf(pages, 2 * pageCount);
            }
            pages[pageCount++] = page;
        }
        return true;
    }

    /** Becomes equal to {@code source}; false if the supply ran out first. */
    public boolean copyFrom(PagedWords source) {
        if (!ensure((long) source.pageCount << PAGE_SHIFT)) {
            return false;
        }
        for (int number = 0; number < source.pageCount; number++) {
            System.arraycopy(source.pages[number], 0, pages[number], 0, PAGE_WORDS);
        }
        return true;
    }
}
