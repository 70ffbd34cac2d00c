import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the public and protected signatures of the classes in the folders given, which are on the class path. */
final class ListApi {
    /** Kotlin's internal classes and constructors are public in bytecode. No inline function puts these in a caller. */
    private static final Pattern KOTLIN_INTERNAL = Pattern.compile(
            "Collector\\$State|public kotlin\\.((Ok|Err|Lazy)\\(.*\\b(Result|Err|Lazy)<|coroutines\\.CoroutineBinding\\()");

    private ListApi() {}

    public static void main(String[] folders) throws IOException, ClassNotFoundException {
        Set<String> lines = new TreeSet<>();
        for (String folder : folders) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.map(Path.of(folder)::relativize).toList()) {
                    String name = file.toString().replace('/', '.');
                    // Annotation processors start the names of their classes with a dollar sign.
                    if (name.matches("dev\\..*\\.class") && !name.contains(".internal.") && !name.contains(".$")) {
                        list(
                                Class.forName(
                                        name.replaceFirst("\\.class$", ""), false, ListApi.class.getClassLoader()),
                                lines);
                    }
                }
            }
        }
        lines.stream().filter(KOTLIN_INTERNAL.asPredicate().negate()).forEach(System.out::println);
    }

    private static void list(Class<?> type, Set<String> lines) {
        if (!isVisible(type)) {
            return;
        }
        String parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .collect(Collectors.joining(", "));
        // Newer JDKs print "sealed" themselves.
        String declaration = type.toGenericString().replaceFirst("(non-)?sealed ", "");
        lines.add(
                shortened(type.getName() + ": " + (type.isSealed() ? "sealed " : "") + declaration + " : " + parents));
        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(ListApi::isVisible)
                .map(member ->
                        shortened(type.getName() + ": " + signature(member).replace(type.getName() + ".", "")))
                .forEach(lines::add);
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && type.getCanonicalName() != null
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Kotlin gives an internal member its module's name after a dollar sign. Callers do link to a {@code $default}. */
    private static boolean isVisible(Member member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (member.getName().endsWith("$default")
                        || !(member.isSynthetic() || member.getName().contains("$resultant")));
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.toGenericString();
        }
        return member instanceof Constructor<?> constructor
                ? constructor.toGenericString()
                : ((Field) member).toGenericString();
    }

    private static String shortened(String line) {
        return line.replaceAll("\\b(java\\.lang|java\\.util\\.function|kotlin\\.jvm\\.functions)\\.", "")
                .replace("dev.resultant.", "");
    }
}
