package org.mcaixi.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.mcaixi.settings.Group;

/** The headed parts of a command's help, in order: one for each {@link Group} of settings, and some of its own. */
enum HelpSection {
    COMMON("Main options"),
    ENVIRONMENT("More about the environment"),
    COLUMNS("How to read the columns, where the usual way is wrong"),
    STUDIES("The named studies"),
    RUN("The run"),
    FILES("Files and output"),
    EXPLORATION("Exploration"),
    SEARCH("Search"),
    MODEL("Model (for the paper and tuned presets)"),
    RESOURCES("Threads and memory"),
    EXTENSIONS("Extensions to the paper (--preset tuned chooses among these)"),
    COMPARISONS("Other agents, for comparison"),
    AUTHORS("The flags of the authors' C++ agent"),
    HELP("Help");

    /** The section of an option that a command declares itself, or of a class of them. Without it, {@link #COMMON}. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.FIELD, ElementType.TYPE})
    @interface In {
        HelpSection value();
    }

    final String heading;

    HelpSection(String heading) {
        this.heading = heading;
    }

    static HelpSection of(Group group) {
        return valueOf(group.name());
    }
}
