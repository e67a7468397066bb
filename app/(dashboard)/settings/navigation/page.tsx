'use client';

import { PanelBottom, PanelLeft, PanelRight, PanelTop, PictureInPicture2 } from 'lucide-react';
import { useWatch } from 'react-hook-form';
import { api } from '@/app/_client/api';
import { useSave, useSettings } from '@/app/_client/queries';
import { IconField } from '@/app/_look/icon-field';
import { SelectField, SwitchField, TextField } from '@/app/_ui/form/fields';
import { Form, FormFooter } from '@/app/_ui/form/form';
import { CardsField, ChoiceField } from '@/app/_ui/form/choice-fields';
import { useStoredForm } from '@/app/_ui/form/use-stored-form';
import { Card, Page } from '@/app/_ui/page-parts';
import { toast } from '@/app/_ui/toast';

const POSITIONS = [
  { value: 'left', label: 'Left', icon: PanelLeft, about: 'A sidebar, with room for many apps.' },
  { value: 'right', label: 'Right', icon: PanelRight, about: 'Clear of the apps’ own sidebars.' },
  { value: 'top', label: 'Top', icon: PanelTop, about: 'A row of tabs. Apps get the full width.' },
  { value: 'bottom', label: 'Bottom', icon: PanelBottom, about: 'A dock, within reach of a thumb.' },
  { value: 'floating', label: 'Floating', icon: PictureInPicture2, about: 'One button. Apps get the whole window.' },
];

const CORNERS = [
  { value: 'bottom-right', label: 'Bottom right' },
  { value: 'bottom-left', label: 'Bottom left' },
  { value: 'top-right', label: 'Top right' },
  { value: 'top-left', label: 'Top left' },
];

const BAR_STYLES = [
  { value: 'grouped', label: 'Named' },
  { value: 'flat', label: 'Flat' },
];

/** What is not a number is sent as typed, for the server to refuse by name. */
const numberIfAny = (typed: string) => (Number.isNaN(Number(typed)) ? typed : Number(typed)) as number;

export default function NavigationPage() {
  const { navigation } = useSettings();
  const save = useSave();
  const values = {
    navigation: {
      ...navigation,
      home_icon: navigation.home_icon ?? null,
      icon_scale: String(navigation.icon_scale),
      max_open_tabs: String(navigation.max_open_tabs),
    },
  };
  const form = useStoredForm(values);
  const { position, auto_hide, show_home_button } = useWatch({ control: form.control, name: 'navigation' });
  const isFloating = position === 'floating';

  async function submit({ navigation: entered }: typeof values) {
    const numbers = { icon_scale: numberIfAny(entered.icon_scale), max_open_tabs: numberIfAny(entered.max_open_tabs) };
    await save(api.settings.update({ navigation: { ...entered, ...numbers } }));
    toast.success('Saved');
  }

  return (
    <Page title="Navigation" description="For everyone who uses this dashboard. Open apps stay loaded when it changes.">
      <Form form={form} onSubmit={submit}>
        <Card>
          <CardsField name="navigation.position" label="Position" cards={POSITIONS} />
          {isFloating && <SelectField name="navigation.floating_position" label="Corner" options={CORNERS} />}
          {(position === 'top' || position === 'bottom') && (
            <ChoiceField
              name="navigation.bar_style"
              label="Groups"
              hint="Flat shows only a group’s icon, and does not fold."
              choices={BAR_STYLES}
            />
          )}
          <TextField
            name="navigation.width"
            label="Width"
            hint="Of the sidebar or the floating panel, such as 220px or 16rem."
          />
          <SwitchField
            name="navigation.auto_hide"
            label="Hide until needed"
            hint="It comes out when you point at its edge, tap it, or tab into it."
          />
          {auto_hide && !isFloating && (
            <>
              <SwitchField
                name="navigation.show_on_hover"
                label="Come out when pointed at"
                hint="Otherwise it takes a click on its edge."
              />
              <TextField name="navigation.auto_hide_delay" label="Hide after" hint="Such as 0.3s or 2s, up to 60s." />
            </>
          )}
          {(auto_hide || isFloating) && (
            <SwitchField name="navigation.show_shadow" label="Cast a shadow over the app" />
          )}
          <SwitchField
            name="navigation.show_labels"
            label="Show labels"
            hint="Without them, a name appears as you point at its icon."
          />
          <SwitchField name="navigation.show_logo" label="Show the logo and title" />
          <TextField
            name="navigation.icon_scale"
            label="Icon size"
            inputMode="decimal"
            hint="1 is the usual size, and 3 the largest."
          />
          <SwitchField name="navigation.show_icon_background" label="Put every icon on a tile" />
          <SwitchField name="navigation.show_app_colors" label="Mark the current app in its own colour" />
          <SwitchField
            name="navigation.hide_sidebar_footer"
            label="Fold the tools away"
            hint="Search, the settings and the account go behind one button."
          />
          <SwitchField
            name="navigation.show_home_button"
            label="Show the Overview entry"
            hint="The palette and the H key lead there too."
          />
          {show_home_button && (
            <>
              <IconField of="overview" />
              <SwitchField
                name="navigation.show_splash_on_startup"
                label="Start at the overview"
                hint="Even when an app is set to open with the dashboard."
              />
            </>
          )}
          <SwitchField name="navigation.dynamic_tab_branding" label="Give the browser’s tab the app’s icon" />
          <TextField
            name="navigation.max_open_tabs"
            label="Apps kept loaded"
            inputMode="numeric"
            hint="Beyond this many, the one unused for longest is closed to free memory. 0 is no limit."
          />
          <FormFooter action="Save" />
        </Card>
      </Form>
    </Page>
  );
}
