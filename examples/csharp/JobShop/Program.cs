// CP-SAT finds a shortest schedule for a job shop. Leeway, in the same process, turns its fixed
// start times into windows from which every operator can choose without asking the others.

using Google.OrTools.Sat;
using LeewayPlanning;
using LeewayPlanning.V1;

// Each job visits its machines in order.
(string Machine, int Minutes)[][] jobs =
[
    [("saw", 20), ("lathe", 35), ("paint", 15)],
    [("lathe", 25), ("saw", 10), ("paint", 30)],
    [("saw", 30), ("paint", 20), ("lathe", 15)],
    [("paint", 10), ("lathe", 20), ("saw", 25)],
];
const int Shift = 150;

var steps = jobs.SelectMany((job, j) => job.Select((step, k) =>
    new Step($"job {j + 1} {step.Machine}", step.Machine, step.Minutes, FirstOfJob: k == 0))).ToList();
var order = steps.Zip(steps.Skip(1)).Where(pair => !pair.Second.FirstOfJob).ToList();
var machines = steps.GroupBy(step => step.Machine).ToList();

using var leeway = Leeway.Embedded();

var model = new CpModel();
var starts = steps.ToDictionary(step => step, step => model.NewIntVar(0, Shift - step.Minutes, step.Name));
order.ForEach(pair => model.Add(starts[pair.First] + pair.First.Minutes <= starts[pair.Second]));
machines.ForEach(machine => model.AddNoOverlap(
    machine.Select(step => model.NewFixedSizeIntervalVar(starts[step], step.Minutes, step.Name))));
var makespan = model.NewIntVar(0, Shift, "makespan");
model.AddMaxEquality(makespan, steps.Select(step => starts[step] + step.Minutes));
model.Minimize(makespan);
var solver = new CpSolver { StringParameters = "num_workers:1" };
if (solver.Solve(model) != CpSolverStatus.Optimal)
{
    throw new InvalidOperationException("the jobs do not fit into the shift");
}

var plan = new NetworkBuilder().Horizon(0, Shift);
machines.ForEach(machine => plan.Resource(machine.Key, 1));
steps.ForEach(step => plan.Activity(step.Name, step.Minutes).Demand(step.Name, step.Machine).Agent(step.Machine, step.Name));
order.ForEach(pair => plan.Precedence(pair.First.Name, pair.Second.Name));
var relaxed = leeway.RelaxSchedule(new()
{
    Plan = plan.BuildPlan(),
    Starts = { steps.Select(step => new EventTime { Event = step.Name, Time = solver.Value(starts[step]) }) },
    Options = new() { Method = Method.Concurrent, Fairness = Fairness.Agents },
});
var windows = relaxed.Analysis.WindowsByEvent();

Console.WriteLine($"CP-SAT needs {solver.ObjectiveValue} of the shift's {Shift} minutes.");
Console.WriteLine($"Leeway finds {relaxed.Analysis.Improved.Value:0.#} minutes of freedom:");
foreach (var window in windows.Values)
{
    Console.WriteLine($"  {window.Event,-12} start from {window.Start,5:0.#} to {window.End,5:0.#}");
}

// Whatever is chosen in the windows, the jobs stay in order and no machine is used twice.
var random = new Random(1);
for (var draw = 0; draw < 1000; draw++)
{
    var time = steps.ToDictionary(
        step => step, step => (decimal)(random.Next(2) == 0 ? windows[step.Name].Start : windows[step.Name].End));
    var queues = machines.Select(machine => machine.OrderBy(step => time[step])).SelectMany(queue => queue.Zip(queue.Skip(1)));
    if (order.Concat(queues).Any(pair => time[pair.First] + pair.First.Minutes > time[pair.Second])
        || steps.Any(step => time[step] < 0 || time[step] + step.Minutes > Shift))
    {
        throw new InvalidOperationException("a schedule from the windows is infeasible");
    }
}
Console.WriteLine("All 1000 schedules drawn from the windows are feasible.");

internal sealed record Step(string Name, string Machine, int Minutes, bool FirstOfJob);
