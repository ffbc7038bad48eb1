using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ScsiConform.Specs;

/// <summary>How to make an object again: the arguments of its constructor, and the properties to set afterwards.</summary>
internal sealed record ObjectShape(IReadOnlyList<object?> Arguments, IReadOnlyList<(string Name, object? Value)> Properties)
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.IgnoreCase;

    /// <summary>Each parameter of the longest public constructor must have a property or a field of its name.</summary>
    public static ObjectShape Of(object value)
    {
        var type = value.GetType();
        if (value is ITuple tuple)
        {
            return new([.. Enumerable.Range(0, tuple.Length).Select(index => tuple[index])], []);
        }

        var constructor = type.GetConstructors().MaxBy(known => known.GetParameters().Length)
            ?? throw new NotSupportedException($"{type} has no public constructor");
        object?[] arguments = [.. constructor.GetParameters().Select(parameter => Read(value, parameter.Name!))];
        var plain = constructor.Invoke(arguments);
        return new(
            arguments,
            [
                .. from property in type.GetProperties()
                   where property.SetMethod is { IsPublic: true, IsStatic: false }
                   let given = property.GetValue(value)
                   where !IsSame(given, property.GetValue(plain))
                   orderby property.Name
                   select (property.Name, given),
            ]);
    }

    /// <summary>The type's name in C#.</summary>
    public static string NameOf(Type type) =>
        type.IsArray ? $"{NameOf(type.GetElementType()!)}[]"
        : type.IsGenericType
            ? $"global::{type.Namespace}.{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
        : $"global::{type.FullName!.Replace('+', '.')}";

    private static object? Read(object value, string name) =>
        value.GetType().GetProperty(name, Members) is { } property ? property.GetValue(value)
        : value.GetType().GetField(name, Members) is { } field ? field.GetValue(value)
        : throw new NotSupportedException($"{value.GetType()} does not keep its constructor's {name}");

    private static bool IsSame(object? first, object? second) =>
        Equals(first, second) || (first, second) is (IEnumerable left and not string, IEnumerable right) && IsEmpty(left) && IsEmpty(right);

    private static bool IsEmpty(IEnumerable items) => !items.Cast<object>().Any();
}
