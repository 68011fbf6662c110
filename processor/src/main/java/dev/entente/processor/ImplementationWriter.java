package dev.entente.processor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the class that holds a struct's fields, and implements its accessors. */
final class ImplementationWriter {
  private final Declaration struct;
  private final List<Field> words;
  private final List<Field> refs;
  private final TypeName anyRef;

  ImplementationWriter(Declaration struct) {
    this.struct = struct;
    words = struct.fields().stream().filter(Field::isWord).toList();
    refs = struct.fields().stream().filter(Field::isRef).toList();
    // JSpecify need not be on the class path of code that does not use it.
    anyRef =
        Nullness.isMarked(struct.element())
            ? ClassName.OBJECT.annotated(Nullness.NULLABLE)
            : ClassName.OBJECT;
  }

  TypeSpec write(ClassName name) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addTypeVariables(struct.typeVariables())
            .superclass(Core.GENERATED_STRUCT)
            .addSuperinterface(struct.type())
            .avoidClashesWithNestedClasses(struct.element())
            .addMethod(constructor());
    for (Field field : struct.fields()) {
      type.addField(storage(field)).addMethod(getter(field));
      if (field.setter() != null) {
        type.addMethod(setter(field, field.setter()));
      }
    }
    return type.addMethod(toStringMethod())
        .addMethod(load("loadWord", TypeName.LONG, words))
        .addMethod(store("storeWord", TypeName.LONG, words))
        .addMethod(load("loadRef", anyRef, refs))
        .addMethod(store("storeRef", anyRef, refs))
        .build();
  }

  /** A mutable reference is held as an Object: a cast that failed would stop a commit half-way. */
  private FieldSpec storage(Field field) {
    FieldSpec.Builder storage =
        FieldSpec.builder(field.isRef() ? anyRef : field.type(), field.name(), Modifier.PRIVATE);
    return (field.setter() == null ? storage.addModifiers(Modifier.FINAL) : storage).build();
  }

  private MethodSpec constructor() {
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    for (Field field : struct.fields()) {
      constructor
          .addParameter(field.type(), field.name())
          .addStatement(
              "this.$N = $L", field.name(), field.getter().checked(field.name(), field.name()));
    }
    return constructor.build();
  }

  private MethodSpec getter(Field field) {
    MethodSpec.Builder getter =
        override(field.getter().name(), Modifier.PUBLIC).returns(field.type());
    if (field.setter() == null) {
      return getter.addStatement("return this.$N", field.name()).build();
    }
    CodeBlock value =
        field.isWord()
            ? Words.decode(field, CodeBlock.of("readWord(tx, $L)", words.indexOf(field)))
            : CodeBlock.of("readRef(tx, $L)", refs.indexOf(field));
    return getter.addParameter(Core.TXN, "tx").addStatement("return $L", value).build();
  }

  private MethodSpec setter(Field field, Accessor setter) {
    CodeBlock value = setter.checked("value", field.name());
    return override(setter.name(), Modifier.PUBLIC)
        .addParameter(Core.TXN, "tx")
        .addParameter(setter.type(), "value")
        .varargs(setter.element().isVarArgs())
        .addStatement(
            field.isWord()
                ? CodeBlock.of(
                    "writeWord(tx, $L, $L)", words.indexOf(field), Words.encode(field, value))
                : CodeBlock.of("writeRef(tx, $L, $L)", refs.indexOf(field), value))
        .build();
  }

  private MethodSpec toStringMethod() {
    String format =
        struct.fields().stream()
            .map(field -> field.name() + "=%s")
            .collect(joining(", ", struct.element().getSimpleName() + "[", "]"));
    CodeBlock values =
        struct.fields().stream()
            .map(ImplementationWriter::valueOf)
            .collect(CodeBlock.joining(",$W"));
    return override("toString", Modifier.PUBLIC)
        .returns(String.class)
        .addStatement("return formatFields($S,$W() -> new $T[] {$L})", format, anyRef, values)
        .build();
  }

  private static MethodSpec load(String name, TypeName type, List<Field> fields) {
    List<CodeBlock> cases =
        fields.stream().map(field -> Words.encode(field, valueOf(field))).toList();
    return override(name, Modifier.PROTECTED)
        .returns(type)
        .addParameter(int.class, "index")
        .addCode(switchOnIndex("return ", cases, ";"))
        .build();
  }

  private static MethodSpec store(String name, TypeName type, List<Field> fields) {
    List<CodeBlock> cases =
        fields.stream()
            .map(
                field ->
                    CodeBlock.of(
                        "$L = $L", valueOf(field), Words.decode(field, CodeBlock.of("value"))))
            .toList();
    return override(name, Modifier.PROTECTED)
        .addParameter(int.class, "index")
        .addParameter(type, "value")
        .addCode(switchOnIndex("", cases, ""))
        .build();
  }

  private static CodeBlock switchOnIndex(String before, List<CodeBlock> cases, String after) {
    CodeBlock failure = CodeBlock.of("throw new $T(index);\n", IndexOutOfBoundsException.class);
    if (cases.isEmpty()) {
      return failure;
    }
    CodeBlock.Builder code = CodeBlock.builder().add("$Lswitch (index) {\n", before).indent();
    for (int index = 0; index < cases.size(); index++) {
      code.addStatement("case $L -> $L", index, cases.get(index));
    }
    return code.add("default -> $L", failure).unindent().add("}$L\n", after).build();
  }

  private static CodeBlock valueOf(Field field) {
    return CodeBlock.of("this.$N", field.name());
  }

  private static MethodSpec.Builder override(String name, Modifier access) {
    return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(access);
  }
}
