package org.mcaixi.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.theClass;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.FileDescriptor;
import java.lang.management.MemoryMXBean;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.mcaixi.Agent;
import org.mcaixi.AgentBuilder;
import org.mcaixi.Settings;
import org.mcaixi.io.AtomicFile;
import org.mcaixi.settings.Preset;
import org.mcaixi.settings.Setting;

/** The shape that docs/architecture.md describes. It is tested here because the command sees every other module. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.mcaixi");
    private static final DescribedPredicate<JavaClass> ABOVE_ENGINE =
            resideInAnyPackage("org.mcaixi.envs..", "org.mcaixi.experiments..", "org.mcaixi.cli..");
    private static final DescribedPredicate<JavaClass> API =
            resideInAnyPackage("org.mcaixi", "org.mcaixi.spi", "org.mcaixi.envs");
    private static final DescribedPredicate<JavaClass> INTERNAL =
            resideInAnyPackage("org.mcaixi..").and(not(API));

    @Test
    void dependenciesPointOneWay() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theExportedPackageHoldsOnlyTheApi() {
        classes()
                .that()
                .resideInAPackage("org.mcaixi")
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(PRODUCT);
    }

    @Test
    void theWiringKnowsNothingOfTheApi() {
        noClasses()
                .that(INTERNAL.and(not(ABOVE_ENGINE)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mcaixi")
                .check(PRODUCT);
    }

    /** The builder counts as part of {@code Agent}, since each has a method that returns the other. */
    @Test
    void noClassOfTheApiOrTheWiringIsInALoop() {
        DescribedPredicate<JavaClass> covered =
                resideInAnyPackage("org.mcaixi", "org.mcaixi.agent", "org.mcaixi.assembly", "org.mcaixi.spec");
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        String file = type.getName().replaceFirst("\\$.*", "").replace("AgentBuilder", "Agent");
                        return covered.test(type) ? SliceIdentifier.of(file) : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "files";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void anAgentAndItsBuilderShareNothingPrivateButTheirConstructors() {
        DescribedPredicate<JavaClass> pair = belongToAnyOf(Agent.class, AgentBuilder.class);
        assertThat(PRODUCT.that(pair).stream()
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(access -> pair.test(access.getTargetOwner())
                                && !access.getTargetOwner().equals(access.getOriginOwner()))
                        .map(access -> access.getTarget().resolveMember().orElseThrow()))
                .isNotEmpty()
                .allMatch(member -> member instanceof JavaConstructor
                        || member.getModifiers().contains(JavaModifier.PUBLIC));
    }

    /** Declaring a setting, and offering a way to set it, is no use if nothing reads it. */
    @Test
    void everySettingIsUsed() {
        DescribedPredicate<JavaClass> setters = belongToAnyOf(AgentBuilder.class, Settings.class, Preset.class);
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getRawType().isEquivalentTo(Setting.class)
                                && field.getModifiers().contains(JavaModifier.STATIC)))
                .isNotEmpty()
                .allSatisfy(field -> assertThat(field.getAccessesToSelf())
                        .as(field.getFullName())
                        .anyMatch(access -> !access.getOriginOwner().equals(field.getOwner())
                                && !setters.test(access.getOriginOwner())));
    }

    @Test
    void otherModulesKnowTheEngineOnlyByItsApiItsSettingsItsGeneratorAndItsFiles() {
        noClasses()
                .that(ABOVE_ENGINE)
                .should()
                .dependOnClassesThat(INTERNAL.and(not(ABOVE_ENGINE))
                        .and(not(resideInAnyPackage("org.mcaixi.settings", "org.mcaixi.random", "org.mcaixi.io"))))
                .check(PRODUCT);
    }

    @Test
    void theReferenceSharesNoTreeCodeWithWhatIsTestedAgainstIt() {
        noClasses()
                .that()
                .resideInAPackage("org.mcaixi.reference")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.mcaixi.ctw", "org.mcaixi.symbol"))
                .check(PRODUCT);
    }

    @Test
    void plannersKnowModelsOnlyByTheirInterfaces() {
        noClasses()
                .that()
                .resideInAPackage("org.mcaixi.search")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                        "org.mcaixi.ctw", "org.mcaixi.symbol", "org.mcaixi.mixture", "org.mcaixi.reference"))
                .check(PRODUCT);
    }

    @Test
    void nothingAsksForACollection() {
        noClasses()
                .should()
                .callMethod(System.class, "gc")
                .orShould()
                .callMethod(Runtime.class, "gc")
                .orShould()
                .callMethod(MemoryMXBean.class, "gc")
                .check(PRODUCT);
    }

    /** On macOS, the sync of a descriptor stops at the drive's cache. */
    @Test
    void filesAreSyncedByAChannelsForce() {
        noClasses().should().callMethod(FileDescriptor.class, "sync").check(PRODUCT);
        theClass(AtomicFile.class)
                .should()
                .callMethod(FileChannel.class, "force", boolean.class)
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandPrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(PRODUCT.that(not(resideInAnyPackage("org.mcaixi.cli.."))));
    }

    @Test
    void noSignatureOfTheApiNamesAnInternalType() {
        assertThat(PRODUCT.that(API).stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
                .isNotEmpty()
                .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                        .as(member.getFullName())
                        .noneMatch(INTERNAL));
    }

    @Test
    void everyPackageHasItsPackageInfo() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
