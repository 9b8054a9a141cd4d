namespace LeewayPlanning.Tests;

public sealed class BuilderTests : IDisposable
{
    private static readonly DateTimeOffset Eight = new(2027, 3, 1, 8, 0, 0, TimeSpan.FromHours(1));

    private readonly Leeway leeway = Leeway.Embedded();

    public void Dispose() => leeway.Dispose();

    [Fact]
    public void DatesComeBackAsDates()
    {
        var scale = new TimeScale(Eight, TimeSpan.FromMinutes(1));
        var network = new NetworkBuilder(scale)
            .Activity("load", TimeSpan.FromMinutes(30))
            .Activity("drive", TimeSpan.FromHours(1), TimeSpan.FromHours(2))
            .Precedence("load", "drive", TimeSpan.FromSeconds(90))
            .Release("load", Eight.ToUniversalTime().AddMinutes(10))
            .Deadline("drive", Eight.AddHours(3))
            .Agent("driver", "drive")
            .Build();
        var windows = scale.Windows(leeway.Analyze(network));
        Assert.Equal((Eight.AddMinutes(10), Eight.AddMinutes(88.5)), (windows["load"].Earliest, windows["load"].Latest));
        Assert.Equal((Eight.AddMinutes(101.5), "driver"), (windows["drive.end"].Earliest, windows["drive.end"].Agent));
        Assert.Equal(Eight.Offset, windows["load"].Earliest.Offset);
    }

    [Fact]
    public void ADroppedEventHasNoWindow()
    {
        var windows = new TimeScale(Eight).Windows(leeway.Analyze(Networks.Coupled()));
        Assert.Equal((false, null, null), (windows["a"].Kept, windows["a"].Start, windows["a"].Width));
        Assert.Equal(TimeSpan.FromSeconds(102), windows["b"].Width);
    }

    [Fact]
    public void EveryTickOfAYearSurvivesTheScale()
    {
        var random = new Random(3);
        foreach (var scale in new[] { 0.001, 1, 60, 86400 }.Select(unit => new TimeScale(Eight, TimeSpan.FromSeconds(unit))))
        {
            for (var i = 0; i < 1000; i++)
            {
                var time = Eight.AddTicks(random.NextInt64(-365 * TimeSpan.TicksPerDay, 365 * TimeSpan.TicksPerDay));
                Assert.Equal(time, scale.ToDateTimeOffset(scale.ToNumber(time)));
            }
            Assert.Throws<ArgumentOutOfRangeException>(() => scale.ToTimeSpan(double.NaN));
            Assert.Throws<ArgumentOutOfRangeException>(() => scale.ToDateTimeOffset(1e300));
        }
    }

    [Fact]
    public void DifferencesOfDecimalsStayDecimals()
    {
        var answer = leeway.Analyze(new NetworkBuilder().Activity("a", 1000).Horizon(0, 1000.1).Build());
        Assert.Equal((0.1, false), (answer.Windows[0].Latest, answer.Precision.Rounded));
    }

    [Fact]
    public void WeightsAndMinimumWidthsDecideWhoGetsTheSlack()
    {
        var builder = new NetworkBuilder().Event("a").Event("b").Horizon(0, 10).MinGap("a", "b", 0).Weight("b", 2);
        var before = builder.Build();
        builder.MinWidth("a", 3);
        Assert.Equal(20, leeway.Analyze(before, Networks.Concurrent).Concurrent);
        Assert.Equal(17, leeway.Analyze(builder.Build(), Networks.Concurrent).Concurrent);
    }

    [Fact]
    public void APlanIsRelaxedWithinItsResources()
    {
        var plan = new NetworkBuilder()
            .Resource("crane", 1)
            .Activity("a", 3).Demand("a", "crane")
            .Activity("b", 4).Demand("b", "crane")
            .Activity("c", 1).Precedence("b", "c")
            .Agent("yard", "a")
            .Horizon(0, 10)
            .BuildPlan();
        EventTime[] starts = [new() { Event = "a" }, new() { Event = "b", Time = 3 }, new() { Event = "c", Time = 7 }];
        var relaxed = leeway.RelaxSchedule(new() { Plan = plan, Starts = { starts } });
        Assert.Equal(new Precedence { Before = "a", After = "b" }, relaxed.AddedPrecedences.Single());
        Assert.Equal((2, "yard"), (relaxed.Analysis.Concurrent, relaxed.Analysis.WindowsByEvent()["a"].Agent));
    }

    [Fact]
    public void AMistakeThrowsWhereItStands()
    {
        var builder = new NetworkBuilder().Activity("a", 1).Event("b.end");
        var before = builder.Build();
        Assert.Contains("'typo'", Assert.Throws<ArgumentException>(() => builder.Precedence("a", "typo")).Message);
        Assert.Throws<ArgumentException>(() => builder.Event("a"));
        Assert.Throws<ArgumentException>(() => builder.Activity("b", 1, 2));
        Assert.Throws<ArgumentException>(() => builder.Agent("ann", "a", "z"));
        Assert.Throws<ArgumentException>(() => builder.Demand("a", "crane"));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Activity("c", double.NaN));
        Assert.Throws<InvalidOperationException>(() => builder.Deadline("a", Eight));
        Assert.Throws<ArgumentException>(() => builder.Event("🚚"[..1]));
        Assert.Equal(before, builder.Build());
        Assert.Throws<InvalidOperationException>(() => builder.Resource("crane", 1).Demand("a", "crane").Build());
    }
}
