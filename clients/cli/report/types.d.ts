// What report.cc writes into the page. Analysis is the part of AnalyzeResponse
// that the scripts read.

interface Report {
  file: string;
  origin: string;
  size: string;
  method: string;
  warnings: {text: string}[];
  findings: {text: string}[];
  bottlenecks: (WordedBound & {worth: number})[];
  cycle: CycleStep[];
  analysis: Analysis;
}

interface WordedBound {
  text: string;
  from: string;
}

/** The next step's event comes at least `least` after `event`. */
interface CycleStep extends WordedBound {
  event: string;
  least: number;
}

interface Analysis {
  consistent: boolean;
  eventCount: number;
  naive?: number;
  concurrent?: number;
  improved?: Improved;
  fairShare?: object;
  pairMetrics?: {hunsbergerFlexibility: number, rmsRigidity: number};
  conflictDetail?: {shortfall: number};
  windows: EventWindow[];
  agents: AgentTotal[];
}

interface Improved {
  value: number;
  upperBound: number;
  optimal: boolean;
  keptCount: number;
  ratio?: number;
  gap?: number;
}

interface EventWindow {
  event: string;
  agent?: string;
  earliest: number;
  latest: number;
  kept: boolean;
  start?: number;
  end?: number;
  policy?: {tier: number, guaranteedWidth: number};
}

interface AgentTotal {
  agent: string;
  eventCount: number;
  keptCount: number;
  value: number;
}
