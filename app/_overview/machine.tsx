import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { Cpu, HardDrive, MemoryStick, type LucideIcon } from 'lucide-react';
import { request } from '@/app/_client/request';
import { countOf } from '@/app/_client/text';
import { inBytes } from '@/app/_widgets/format';
import type { MachineState } from '@/lib/config/api/machine';

const NEARLY_FULL = 90;

function Gauge(props: { icon: LucideIcon; label: string; percent: number; detail: string }) {
  const { icon: Icon, label, percent, detail } = props;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p className="flex items-center gap-2 text-xs">
        <Icon className="text-muted max-sm:hidden" />
        <span title={label} className="truncate font-medium">
          {label}
        </span>
        <span className="tabular-nums max-sm:ml-auto">{percent}%</span>
        <span className="text-muted ml-auto shrink-0 tabular-nums max-sm:hidden">{detail}</span>
      </p>
      <div role="meter" aria-label={label} aria-valuenow={percent} className="bg-line h-1 rounded-full">
        <div
          style={{ width: `${percent}%` }}
          className={clsx('h-full rounded-full', percent >= NEARLY_FULL ? 'bg-warning' : 'bg-accent')}
        />
      </div>
    </div>
  );
}

const room = ({ used, free }: MachineState['memory']) => ({
  percent: Math.round((100 * used) / (used + free || 1)),
  detail: `${inBytes(free)} free`,
});

export function Machine() {
  const { data, error } = useQuery({
    queryKey: ['machine'],
    queryFn: () => request<MachineState>('GET', 'machine'),
    refetchInterval: 5000,
    refetchOnMount: 'always',
  });
  if (!data) return error && <p className="text-muted text-xs">The machine could not be read. {error.message}</p>;
  const { cpu, memory, disks } = data;
  return (
    <div className="grid grid-cols-3 gap-x-4 gap-y-3 sm:grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] sm:gap-x-8">
      <Gauge icon={Cpu} label="CPU" percent={cpu.percent} detail={countOf(cpu.cores, 'core')} />
      <Gauge icon={MemoryStick} label="Memory" {...room(memory)} />
      {disks.map((disk) => (
        <Gauge key={disk.path} icon={HardDrive} label={disks.length > 1 ? disk.path : 'Disk'} {...room(disk)} />
      ))}
    </div>
  );
}
