package org.mcaixi.bench.workload;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** This JVM, and others like it. */
public final class Jvm {
    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Jvm() {}

    /** All the bytes that the calling thread has ever allocated. */
    public static long allocated() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** The processor time of the calling thread, which leaves out the turns of the compiler and of other programs. */
    static long threadNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    /** The launcher's flags, with a heap that holds the reference's largest model. */
    public static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of("-XX:+UseSerialGC", "-XX:-UseFPUForSpilling", "-Xmx4g"));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.endsWith("UseTransparentHugePages"))
                .forEach(flags::add);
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
        command.addAll(moreFlags);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(arguments);
        return command;
    }
}
