'use client';

import { Page, Section } from '@/app/_ui/page-parts';
import { CheckedApps } from './checked-apps';
import { HealthForm } from './health-form';

export default function HealthPage() {
  return (
    <Page
      title="Health checks"
      description="Mullion asks each app whether it is running, and can tell you when it is not."
    >
      <HealthForm />
      <Section title="Checked apps">
        <CheckedApps />
      </Section>
    </Page>
  );
}
