package org.mcaixi.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The {@link RecentHistory} of real life, with a copy of it for each open mark. */
public final class RevertibleHistory implements Revertible {
    private final RecentHistory present;
    private final List<RecentHistory> marks = new ArrayList<>();
    private int openMarks;

    public RevertibleHistory(Coding coding, int span, int horizon) {
        this.present = new RecentHistory(coding, span, horizon);
        marks.add(present.twin());
    }

    public RecentHistory present() {
        return present;
    }

    @Override
    public void mark() {
        if (openMarks == marks.size()) {
            marks.add(present.twin());
        }
        marks.get(openMarks++).copyFrom(present);
    }

    @Override
    public void revert() {
        present.copyFrom(marks.get(--openMarks));
    }

    @Override
    public void commit() {
        openMarks--;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        present.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        present.read(in);
    }
}
