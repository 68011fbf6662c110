package dev.entente.processor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Generates a class for each {@code @Struct} interface. The compiler finds it as a service. */
@SupportedAnnotationTypes("dev.entente.Struct")
public final class StructProcessor extends AbstractProcessor {
  /** Names a type across rounds, which elements do not outlive. */
  private record TypeKey(@Nullable String module, String name) {}

  private final List<TypeKey> postponed = new ArrayList<>();
  private final Sources sources = new Sources();

  /** For the compiler. */
  public StructProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // -Xlint:processing warns of unclaimed ones.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (round.processingOver()) {
      // What is still postponed names a missing type, which the compiler reports itself.
      return true;
    }
    sources.addAll(round.getRootElements());
    List<TypeElement> types = new ArrayList<>(postponed.stream().map(this::find).toList());
    postponed.clear();
    for (TypeElement annotation : annotations) {
      types.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation)));
    }
    types.forEach(this::generate);
    return true;
  }

  private void generate(TypeElement type) {
    Problems problems = new Problems(processingEnv.getMessager(), type, sources);
    try {
      Declaration struct = new DeclarationReader(processingEnv, type, sources, problems).read();
      if (problems.isEmpty()) {
        FactoryWriter.write(struct, processingEnv.getElementUtils())
            .writeTo(processingEnv.getFiler());
      }
    } catch (UnresolvedTypeException e) {
      postponed.add(keyOf(type));
      return;
    } catch (IOException e) {
      problems.add(
          type,
          "Cannot write %s (%s). If another class has that name, rename it or this interface",
          FactoryWriter.nameFor(type).simpleName(),
          e.getMessage());
    }
    problems.report();
  }

  private TypeKey keyOf(TypeElement type) {
    ModuleElement module = processingEnv.getElementUtils().getModuleOf(type);
    return new TypeKey(
        module == null ? null : module.getQualifiedName().toString(),
        type.getQualifiedName().toString());
  }

  private TypeElement find(TypeKey key) {
    Elements elements = processingEnv.getElementUtils();
    return key.module() == null
        ? elements.getTypeElement(key.name())
        : elements.getTypeElement(elements.getModuleElement(key.module()), key.name());
  }
}
