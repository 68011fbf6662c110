package dev.entente.jackson;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.util.IgnorePropertiesUtil;

/**
 * Refuses to read a class with a transactional property that Jackson writes but cannot assign. Such
 * properties are usually final fields, which Jackson would skip without a word.
 */
final class AssignmentCheck extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      BeanDeserializerBuilder builder) {
    ValueInstantiator creator = builder.getValueInstantiator();
    boolean readsProperties = creator.canCreateUsingDefault() || creator.canCreateFromObjectWith();
    if (!readsProperties
        || creator.canCreateUsingDelegate()
        || builder.getBuildMethod() != null
        || builder.getAnySetter() != null
        || bean instanceof StructProperties.Description) {
      return builder;
    }
    BeanDescription written =
        config
            .classIntrospectorInstance()
            .introspectForSerialization(bean.getType(), bean.getClassInfo());
    for (BeanPropertyDefinition property : written.findProperties()) {
      if (property.couldSerialize()
          && Forms.isTransactional(property.getRawPrimaryType())
          && !isAssigned(property, bean.get(), builder)
          && !isLeftOut(property, config, bean)) {
        throw InvalidDefinitionException.from(
            (JsonParser) null,
            "Cannot read %s: nothing assigns its %s '%s'. Mark the field @JsonProperty, take it in a creator, or mark it @JsonProperty(access = READ_ONLY) to skip it"
                .formatted(
                    bean.getBeanClass().getName(),
                    property.getRawPrimaryType().getSimpleName(),
                    property.getName()),
            bean.getType());
      }
    }
    return builder;
  }

  private static boolean isAssigned(
      BeanPropertyDefinition property, BeanDescription read, BeanDeserializerBuilder builder) {
    return builder.hasProperty(property.getFullName())
        || read.findProperties().stream()
            .anyMatch(
                other ->
                    other.couldDeserialize()
                        && other.getInternalName().equals(property.getInternalName()));
  }

  private static boolean isLeftOut(
      BeanPropertyDefinition property,
      DeserializationConfig config,
      BeanDescription.Supplier bean) {
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    JsonIgnoreProperties.Value ignored =
        config.getDefaultPropertyIgnorals(bean.getBeanClass(), bean.getClassInfo());
    JsonIncludeProperties.Value included =
        config.getDefaultPropertyInclusions(bean.getBeanClass(), bean.getClassInfo());
    return annotations.findPropertyAccess(config, property.getAccessor())
            == JsonProperty.Access.READ_ONLY
        || annotations.findInjectableValue(config, property.getAccessor()) != null
        || IgnorePropertiesUtil.shouldIgnore(
            property.getName(),
            ignored == null ? null : ignored.getIgnored(),
            included == null ? null : included.getIncluded());
  }
}
