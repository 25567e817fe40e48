package io.lindley;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.lindley.base.Internal;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The library's public API as lines of text, each a fact on which a user's program may rest. */
final class PublicApi {
    /** Marks a method that a user's implementation of an interface must have. */
    static final String REQUIRED = " must implement ";

    private static final JavaClasses EXPORTED = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(
                    location -> !location.contains("/io/lindley/internal/") && !location.contains("/io/lindley/base/"))
            .importUrl(Internal.class.getProtectionDomain().getCodeSource().getLocation());

    private PublicApi() {}

    /** Prints the list to store for a release, from the library on the class path. */
    public static void main(String[] args) {
        lines(false).forEach(System.out::println);
    }

    /** With inherited members, a member that has moved up to a superclass is still listed where it was. */
    static SortedSet<String> lines(boolean withInherited) {
        SortedSet<String> lines = new TreeSet<>();
        for (JavaClass type : EXPORTED) {
            if (isApi(type)) {
                addType(type, lines);
                for (JavaMember member : withInherited ? type.getAllMembers() : type.getMembers()) {
                    addMember(type, member, lines);
                }
            }
        }
        return lines;
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().matches("io\\.lindley\\.(base|internal|runner|bench)\\b.*")
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(PublicApi::isApi).orElse(true);
    }

    private static void addType(JavaClass type, SortedSet<String> lines) {
        lines.add(type.getName() + " is " + (type.isInterface() ? "an interface" : "a class"));
        for (JavaClass above : type.getAllClassesSelfIsAssignableTo()) {
            if (!above.equals(type) && !above.isEquivalentTo(Object.class) && isApi(above)) {
                lines.add(type.getName() + " is a " + above.getName());
            }
        }
    }

    private static void addMember(JavaClass type, JavaMember member, SortedSet<String> lines) {
        if (!member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.SYNTHETIC)) {
            return;
        }
        if (type.isInterface() && member.getModifiers().contains(JavaModifier.ABSTRACT)) {
            lines.add(type.getName() + REQUIRED + signature(member));
        }
        if (!member.isAnnotatedWith(Internal.class)) {
            String kind = member.getModifiers().contains(JavaModifier.STATIC) ? " has static " : " has ";
            lines.add(type.getName() + kind + signature(member));
        }
    }

    private static String signature(JavaMember member) {
        if (member instanceof JavaField field) {
            return field.getType().getName() + " " + field.getName();
        }
        JavaCodeUnit code = (JavaCodeUnit) member;
        String thrown = code.getExceptionTypes().isEmpty() ? "" : " throws " + names(code.getExceptionTypes());
        return code.getReturnType().getName() + " " + code.getName() + "(" + names(code.getParameterTypes()) + ")"
                + thrown;
    }

    private static String names(List<? extends JavaType> types) {
        return types.stream().map(JavaType::getName).collect(Collectors.joining(", "));
    }
}
