package chaoslab.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** For the checkout's batch file, which cannot compare the ages of files. */
public final class StaleJar {
    private StaleJar() {}

    /** Takes the checkout and its jar. The status is 1 if a source or a build file is newer. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        long built = Path.of(arguments[1]).toFile().lastModified();
        List<Path> inputs = new ArrayList<>(List.of(root.resolve("pom.xml")));
        try (Stream<Path> modules = Files.list(root)) {
            modules.forEach(module -> inputs.addAll(List.of(module.resolve("pom.xml"), module.resolve("src/main"))));
        }
        for (Path input : inputs.stream().filter(Files::exists).toList()) {
            try (Stream<Path> files = Files.walk(input)) {
                if (files.anyMatch(file -> file.toFile().lastModified() > built)) System.exit(1);
            }
        }
    }
}
