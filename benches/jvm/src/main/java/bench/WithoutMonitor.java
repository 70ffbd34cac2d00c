package bench;

import dev.resultant.Result;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Copies the library's classes, with each test of the monitor's switch replaced by the constant false. */
final class WithoutMonitor extends ClassVisitor {
    /** The classes in which a chain tests the switch. Kotlin asks {@code Monitor}. */
    private static final Set<String> MUST_CHANGE =
            Set.of("Ok.class", "Err.class", "Chain.class", "Monitor.class", "Tracking.class");

    private boolean changed;

    private WithoutMonitor(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    /** Writes the copies under {@code folder}, and returns it. Fails if the switch is not found where a chain tests it. */
    static Path writeTo(Path folder) throws IOException {
        String classes = Result.class.getPackageName().replace('.', '/');
        Set<String> unchanged = new HashSet<>(MUST_CHANGE);
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(Forks.CLASS_PATH));
                Stream<Path> listing = Files.walk(jar.getPath(classes))) {
            List<Path> files =
                    listing.filter(file -> file.toString().endsWith(".class")).toList();
            for (Path file : files) {
                String name = file.getFileName().toString();
                ClassWriter writer = new ClassWriter(0);
                WithoutMonitor remover = new WithoutMonitor(writer);
                new ClassReader(Files.readAllBytes(file)).accept(remover, 0);
                Path copy = folder.resolve(file.toString());
                Files.createDirectories(copy.getParent());
                Files.write(copy, writer.toByteArray());
                if (remover.changed) {
                    unchanged.remove(name);
                }
            }
        }
        if (!unchanged.isEmpty()) {
            throw new IllegalStateException("no call of MonitorSwitch.isOn was found to remove from " + unchanged);
        }
        return folder;
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
            @Override
            public void visitMethodInsn(
                    int opcode, String owner, String method, String descriptor, boolean isInterface) {
                if (owner.equals("dev/resultant/internal/monitor/MonitorSwitch") && method.equals("isOn")) {
                    changed = true;
                    super.visitInsn(Opcodes.ICONST_0);
                } else {
                    super.visitMethodInsn(opcode, owner, method, descriptor, isInterface);
                }
            }
        };
    }
}
