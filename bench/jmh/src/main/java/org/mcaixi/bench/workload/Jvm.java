package org.mcaixi.bench.workload;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** This JVM, and others like it. */
public final class Jvm {
    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final Predicate<String> COLLECTOR =
            Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah)GC").asMatchPredicate();

    /** A child's standard output is parsed, so the JVM's own messages must keep out of it. */
    private static final List<String> LOG_TO_STDERR =
            List.of("-Xlog:all=off:stdout", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr");

    private Jvm() {}

    /** All the bytes that the calling thread has ever allocated. */
    public static long allocated() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** The processor time of the calling thread, which leaves out the turns of the compiler and of other programs. */
    public static long threadNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    /** The launcher's flags, with a heap that holds the reference's largest model. */
    public static List<String> flags() {
        List<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments();
        // A child also inherits any collector that the environment names, and would refuse a second.
        String collector = own.stream().filter(COLLECTOR).findFirst().orElse("-XX:+UseSerialGC");
        List<String> flags = new ArrayList<>(List.of(collector, "-XX:-UseFPUForSpilling", "-Xmx4g"));
        own.stream().filter(flag -> flag.endsWith("UseTransparentHugePages")).forEach(flags::add);
        return flags;
    }

    static List<String> command(Class<?> main, List<String> arguments) {
        return command(List.of(), System.getProperty("java.class.path"), main, arguments);
    }

    /** The command that starts another JVM like this one. */
    public static List<String> command(
            List<String> moreFlags, String classPath, Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags());
        command.addAll(LOG_TO_STDERR);
        command.addAll(moreFlags);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(arguments);
        return command;
    }
}
