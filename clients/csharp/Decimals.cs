using System.Globalization;

namespace LeewayPlanning;

// Arithmetic on the decimals that doubles stand for. In binary, 1000.1 - 1000 is far enough from
// 0.1 that the engine would have to round it. The casts between the types keep only 15 digits.
internal static class Decimals
{
    public static double Sum(double a, double b) => Fits(a) && Fits(b) ? ToDouble(Of(a) + Of(b)) : a + b;

    public static decimal Of(double value) => decimal.Parse(
        value.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    public static double ToDouble(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static bool Fits(double value) => Math.Abs(value) is > 1e-11 and < 1e27;
}
