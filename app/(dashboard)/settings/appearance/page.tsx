'use client';

import { ThemePicker } from '@/app/_look/theme-picker';
import { Card, Page, Section } from '@/app/_ui/page-parts';
import { CustomCssForm } from './custom-css-form';
import { CustomThemes } from './custom-themes';
import { IconSourceForm } from './icon-source-form';
import { UploadedIcons } from './uploaded-icons';

export default function AppearancePage() {
  return (
    <Page title="Appearance" description="For everyone who uses this dashboard. A theme is saved as you pick it.">
      <Card>
        <ThemePicker />
      </Card>
      <CustomThemes />
      <Section title="Your own styles">
        <CustomCssForm />
      </Section>
      <Section title="Icons">
        <IconSourceForm />
      </Section>
      <Section title="Uploaded icons">
        <UploadedIcons />
      </Section>
    </Page>
  );
}
