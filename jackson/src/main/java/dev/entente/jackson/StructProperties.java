package dev.entente.jackson;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.entente.Txn;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedConstructor;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotationMap;
import tools.jackson.databind.introspect.BasicBeanDescription;
import tools.jackson.databind.introspect.POJOPropertiesCollector;
import tools.jackson.databind.introspect.POJOPropertyBuilder;
import tools.jackson.databind.introspect.PotentialCreator;

/**
 * Shows Jackson a generated class as it would see a record: a constructor and fields, with the
 * annotations of the interface's accessors. Jackson's own code then honours those annotations.
 *
 * <p>Fields are shown only for writing, which reads them from a private copy. Reading goes through
 * the constructor alone, so Jackson never assigns a field behind the engine's back.
 */
final class StructProperties extends POJOPropertiesCollector {
  /** Annotations that make Jackson call a method, which it cannot do for a field. */
  private static final List<Class<? extends Annotation>> FOR_METHODS =
      List.of(JsonValue.class, JsonAnyGetter.class, JsonAnySetter.class);

  private final StructClass struct;
  private final Class<?> declared;

  /** A description that comes from here, for which Jackson's own factories must do the work. */
  static final class Description extends BeanDescription.EagerSupplier {
    private Description(MapperConfig<?> config, BeanDescription description) {
      super(config, description);
    }
  }

  private StructProperties(
      MapperConfig<?> config,
      boolean writing,
      StructClass struct,
      JavaType declared,
      AnnotatedClass generated) {
    super(
        config,
        writing,
        generated.getType(),
        generated,
        config.getAccessorNaming().forPOJO(config, generated));
    this.struct = struct;
    this.declared = declared.getRawClass();
  }

  /** Describes the properties that the struct has as an instance of the declared type. */
  static Description describe(MapperConfig<?> config, StructClass struct, JavaType declared) {
    boolean writing = config instanceof SerializationConfig;
    AnnotatedClass generated =
        config
            .classIntrospectorInstance()
            .introspectClassAnnotations(
                struct.implementationType(declared, config.getTypeFactory()));
    StructProperties properties =
        new StructProperties(config, writing, struct, declared, generated);
    return new Description(
        config,
        writing
            ? BasicBeanDescription.forSerialization(properties)
            : BasicBeanDescription.forDeserialization(properties));
  }

  @Override
  protected void _addFields(Map<String, POJOPropertyBuilder> properties) {
    for (StructClass.Member member : struct.members()) {
      if (_forSerialization && isDeclared(member.getter())) {
        // A mutable reference is stored as an Object, so the type is the getter's.
        JavaType type = _classDef.resolveType(member.getter().getGenericReturnType());
        AnnotatedField field =
            new AnnotatedField(stored -> type, member.storage(), annotationsOf(member));
        PropertyName name = explicitName(field);
        _property(properties, member.name())
            .addField(
                field,
                name,
                name != null,
                true,
                _annotationIntrospector.hasIgnoreMarker(_config, field));
      }
    }
  }

  /** Adds the default methods that are accessors in Jackson's eyes. */
  @Override
  @SuppressWarnings("JdkObsolete") // Jackson's field is a LinkedList.
  protected void _addMethods(Map<String, POJOPropertyBuilder> properties) {
    for (AnnotatedMethod method : _classDef.memberMethods()) {
      if (!method.getAnnotated().isDefault() || !isDeclared(method.getAnnotated())) {
        continue;
      }
      if (method.getParameterCount() == 0) {
        _addGetterMethod(properties, method);
      } else if (method.getRawParameterType(0) == Txn.class
          && Stream.of(JsonProperty.class, JsonGetter.class, JsonValue.class, JsonAnyGetter.class)
              .anyMatch(method::hasAnnotation)) {
        throw struct.refusal(
            "Jackson has no Txn for the default method %s. Remove the parameter, and call atomicallyGet in the method"
                .formatted(method.getName()));
      } else if (method.getParameterCount() == 1 && method.getRawParameterType(0) != Txn.class) {
        _addSetterMethod(properties, method);
      } else if (method.hasAnnotation(JsonAnySetter.class)) {
        _anySetters = _anySetters == null ? new LinkedList<>() : _anySetters;
        _anySetters.add(method);
      }
    }
  }

  /** The constructor counts for writing too, where it keeps the fields in their order. */
  @Override
  protected void _addCreators(Map<String, POJOPropertyBuilder> properties) {
    List<StructClass.Member> members = struct.members();
    AnnotatedConstructor constructor =
        new AnnotatedConstructor(
            _classDef,
            struct.constructor(),
            new AnnotationMap(),
            members.stream().map(this::annotationsOf).toArray(AnnotationMap[]::new));
    _creatorProperties = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      StructClass.Member member = members.get(i);
      if (isDeclared(member.getter())) {
        AnnotatedParameter parameter = constructor.getParameter(i);
        PropertyName name = explicitName(parameter);
        POJOPropertyBuilder property = _property(properties, member.name());
        property.addCtor(
            parameter,
            name == null ? PropertyName.construct(member.name()) : name,
            name != null,
            true,
            _annotationIntrospector.hasIgnoreMarker(_config, parameter));
        _creatorProperties.add(property);
      }
    }
    PotentialCreator creator = new PotentialCreator(constructor, JsonCreator.Mode.PROPERTIES);
    _potentialCreators.setPropertiesBased(_config, creator, "struct");
    creator.assignPropertyDefs(_creatorProperties);
  }

  private @Nullable PropertyName explicitName(AnnotatedMember member) {
    PropertyName name =
        _forSerialization
            ? _annotationIntrospector.findNameForSerialization(_config, member)
            : _annotationIntrospector.findNameForDeserialization(_config, member);
    return name == null || name.isEmpty() ? null : name;
  }

  private boolean isDeclared(Method method) {
    return Arrays.stream(declared.getMethods())
        .anyMatch(
            other ->
                other.getName().equals(method.getName())
                    && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
  }

  /** Returns the annotations of the field's accessors, of those they override, and of mix-ins. */
  private AnnotationMap annotationsOf(StructClass.Member member) {
    Map<Class<?>, Annotation> annotations = new HashMap<>();
    Method getter = member.getter();
    for (AnnotatedMethod method : _classDef.memberMethods()) {
      if (isSetter(method, member)) {
        method.annotations().forEach(found -> annotations.put(found.annotationType(), found));
      }
    }
    _classDef
        .findMethod(getter.getName(), getter.getParameterTypes())
        .annotations()
        .forEach(found -> annotations.put(found.annotationType(), found));
    for (Class<?> annotation : FOR_METHODS) {
      if (annotations.containsKey(annotation)) {
        throw struct.refusal(
            "the field '%s' cannot have @%s. Only a default method can"
                .formatted(member.name(), annotation.getSimpleName()));
      }
    }
    return new AnnotationMap(annotations);
  }

  private static boolean isSetter(AnnotatedMethod method, StructClass.Member member) {
    return member.isMutable()
        && method.getParameterCount() == 2
        && method.getRawParameterType(0) == Txn.class
        && !method.getAnnotated().isDefault()
        && Stream.of(member.name(), member.getter().getName())
            .anyMatch(name -> method.getName().equalsIgnoreCase("set" + name));
  }
}
