export type Json = string | number | boolean | null | { [key: string]: Json | undefined } | Json[];

export type Database = {
  public: {
    Tables: {
      audit_log: {
        Row: {
          action: string;
          actor_id: string | null;
          actor_name: string | null;
          address: unknown;
          after: Json | null;
          at: string;
          before: Json | null;
          company_id: string | null;
          id: number;
          subject_id: string | null;
          subject_name: string | null;
          user_agent: string | null;
        };
        ComputedFields: never;
        Insert: {
          action: string;
          actor_id?: string | null;
          actor_name?: string | null;
          address?: unknown;
          after?: Json | null;
          at?: string;
          before?: Json | null;
          company_id?: string | null;
          id?: never;
          subject_id?: string | null;
          subject_name?: string | null;
          user_agent?: string | null;
        };
        Update: {
          action?: string;
          actor_id?: string | null;
          actor_name?: string | null;
          address?: unknown;
          after?: Json | null;
          at?: string;
          before?: Json | null;
          company_id?: string | null;
          id?: never;
          subject_id?: string | null;
          subject_name?: string | null;
          user_agent?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'audit_log_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      certifications: {
        Row: {
          certified_at: string;
          certified_by: string;
          certified_by_name: string;
          company_id: string;
          employee_id: string;
          expires_on: string | null;
          id: string;
          is_current: boolean;
          level: number;
          note: string;
          revision: number;
          revoke_reason: string | null;
          revoked_at: string | null;
          revoked_by_name: string | null;
          skill_id: string;
        };
        ComputedFields: never;
        Insert: {
          certified_at?: string;
          certified_by: string;
          certified_by_name: string;
          company_id: string;
          employee_id: string;
          expires_on?: string | null;
          id?: string;
          is_current: boolean;
          level: number;
          note?: string;
          revision: number;
          revoke_reason?: string | null;
          revoked_at?: string | null;
          revoked_by_name?: string | null;
          skill_id: string;
        };
        Update: {
          certified_at?: string;
          certified_by?: string;
          certified_by_name?: string;
          company_id?: string;
          employee_id?: string;
          expires_on?: string | null;
          id?: string;
          is_current?: boolean;
          level?: number;
          note?: string;
          revision?: number;
          revoke_reason?: string | null;
          revoked_at?: string | null;
          revoked_by_name?: string | null;
          skill_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'certifications_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'certifications_employee_id_fkey';
            columns: ['employee_id'];
            isOneToOne: false;
            referencedRelation: 'employees';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'certifications_skill_id_revision_fkey';
            columns: ['skill_id', 'revision'];
            isOneToOne: false;
            referencedRelation: 'skill_revisions';
            referencedColumns: ['skill_id', 'number'];
          },
        ];
      };
      companies: {
        Row: {
          audit_days: number | null;
          auto_resend: boolean;
          card_pin_counts: boolean;
          checklist: boolean;
          created_at: string;
          default_country: string | null;
          disable_leavers: boolean;
          help_line: string;
          id: string;
          idle_minutes: number | null;
          language: string;
          name: string;
          second_factor: Database['public']['Enums']['factor_policy'];
          sms_daily_cap: number;
          time_zone: string;
          workforce: boolean;
        };
        ComputedFields: never;
        Insert: {
          audit_days?: number | null;
          auto_resend?: boolean;
          card_pin_counts?: boolean;
          checklist?: boolean;
          created_at?: string;
          default_country?: string | null;
          disable_leavers?: boolean;
          help_line?: string;
          id?: string;
          idle_minutes?: number | null;
          language?: string;
          name: string;
          second_factor?: Database['public']['Enums']['factor_policy'];
          sms_daily_cap?: number;
          time_zone: string;
          workforce?: boolean;
        };
        Update: {
          audit_days?: number | null;
          auto_resend?: boolean;
          card_pin_counts?: boolean;
          checklist?: boolean;
          created_at?: string;
          default_country?: string | null;
          disable_leavers?: boolean;
          help_line?: string;
          id?: string;
          idle_minutes?: number | null;
          language?: string;
          name?: string;
          second_factor?: Database['public']['Enums']['factor_policy'];
          sms_daily_cap?: number;
          time_zone?: string;
          workforce?: boolean;
        };
        Relationships: [];
      };
      company_logos: {
        Row: {
          company_id: string;
          png: string;
          version: string;
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          png: string;
          version?: string;
        };
        Update: {
          company_id?: string;
          png?: string;
          version?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'company_logos_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: true;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      employee_photos: {
        Row: {
          employee_id: string;
          jpeg: string;
        };
        ComputedFields: never;
        Insert: {
          employee_id: string;
          jpeg: string;
        };
        Update: {
          employee_id?: string;
          jpeg?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'employee_photos_employee_id_fkey';
            columns: ['employee_id'];
            isOneToOne: true;
            referencedRelation: 'employees';
            referencedColumns: ['id'];
          },
        ];
      };
      employees: {
        Row: {
          company_id: string;
          created_at: string;
          deleted_at: string | null;
          department_id: string | null;
          email: string | null;
          employee_number: string;
          id: string;
          job_role_id: string | null;
          membership_id: string | null;
          name: string;
          site_id: string;
          status: Database['public']['Enums']['employee_status'];
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          created_at?: string;
          deleted_at?: string | null;
          department_id?: string | null;
          email?: string | null;
          employee_number: string;
          id?: string;
          job_role_id?: string | null;
          membership_id?: string | null;
          name: string;
          site_id: string;
          status?: Database['public']['Enums']['employee_status'];
        };
        Update: {
          company_id?: string;
          created_at?: string;
          deleted_at?: string | null;
          department_id?: string | null;
          email?: string | null;
          employee_number?: string;
          id?: string;
          job_role_id?: string | null;
          membership_id?: string | null;
          name?: string;
          site_id?: string;
          status?: Database['public']['Enums']['employee_status'];
        };
        Relationships: [
          {
            foreignKeyName: 'employees_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'employees_department_id_fkey';
            columns: ['department_id'];
            isOneToOne: false;
            referencedRelation: 'units';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'employees_job_role_id_fkey';
            columns: ['job_role_id'];
            isOneToOne: false;
            referencedRelation: 'units';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'employees_membership_id_fkey';
            columns: ['membership_id'];
            isOneToOne: true;
            referencedRelation: 'memberships';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'employees_site_id_fkey';
            columns: ['site_id'];
            isOneToOne: false;
            referencedRelation: 'units';
            referencedColumns: ['id'];
          },
        ];
      };
      invitation_templates: {
        Row: {
          company_id: string;
          language: string | null;
          module_id: string | null;
          subject: string | null;
          welcome: string | null;
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          language?: string | null;
          module_id?: string | null;
          subject?: string | null;
          welcome?: string | null;
        };
        Update: {
          company_id?: string;
          language?: string | null;
          module_id?: string | null;
          subject?: string | null;
          welcome?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'invitation_templates_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'invitation_templates_module_id_fkey';
            columns: ['module_id'];
            isOneToOne: false;
            referencedRelation: 'modules';
            referencedColumns: ['id'];
          },
        ];
      };
      membership_modules: {
        Row: {
          membership_id: string;
          module_id: string;
        };
        ComputedFields: never;
        Insert: {
          membership_id: string;
          module_id: string;
        };
        Update: {
          membership_id?: string;
          module_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'membership_modules_membership_id_fkey';
            columns: ['membership_id'];
            isOneToOne: false;
            referencedRelation: 'memberships';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'membership_modules_module_id_fkey';
            columns: ['module_id'];
            isOneToOne: false;
            referencedRelation: 'modules';
            referencedColumns: ['id'];
          },
        ];
      };
      membership_roles: {
        Row: {
          membership_id: string;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          membership_id: string;
          role_id: string;
        };
        Update: {
          membership_id?: string;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'membership_roles_membership_id_fkey';
            columns: ['membership_id'];
            isOneToOne: false;
            referencedRelation: 'memberships';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'membership_roles_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      memberships: {
        Row: {
          access_ends_on: string | null;
          came_in_person: boolean;
          company_id: string;
          created_at: string;
          email: string | null;
          full_name: string;
          id: string;
          label: string | null;
          language: string | null;
          last_sign_in_at: string | null;
          last_sign_in_method: Database['public']['Enums']['sign_in_method'] | null;
          min_vintage: string;
          phone: string | null;
          sign_in_name: string | null;
          signed_out_at: string;
          status: Database['public']['Enums']['membership_status'];
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          access_ends_on?: string | null;
          came_in_person?: boolean;
          company_id: string;
          created_at?: string;
          email?: string | null;
          full_name: string;
          id?: string;
          label?: string | null;
          language?: string | null;
          last_sign_in_at?: string | null;
          last_sign_in_method?: Database['public']['Enums']['sign_in_method'] | null;
          min_vintage?: string;
          phone?: string | null;
          sign_in_name?: string | null;
          signed_out_at?: string;
          status?: Database['public']['Enums']['membership_status'];
          user_id: string;
        };
        Update: {
          access_ends_on?: string | null;
          came_in_person?: boolean;
          company_id?: string;
          created_at?: string;
          email?: string | null;
          full_name?: string;
          id?: string;
          label?: string | null;
          language?: string | null;
          last_sign_in_at?: string | null;
          last_sign_in_method?: Database['public']['Enums']['sign_in_method'] | null;
          min_vintage?: string;
          phone?: string | null;
          sign_in_name?: string | null;
          signed_out_at?: string;
          status?: Database['public']['Enums']['membership_status'];
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'memberships_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      modules: {
        Row: {
          company_id: string;
          has_conditions: boolean;
          icon: string;
          id: string;
          label: string;
          link: string | null;
          name: string;
          second_factor: boolean;
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          has_conditions?: boolean;
          icon?: string;
          id?: string;
          label: string;
          link?: string | null;
          name: string;
          second_factor?: boolean;
        };
        Update: {
          company_id?: string;
          has_conditions?: boolean;
          icon?: string;
          id?: string;
          label?: string;
          link?: string | null;
          name?: string;
          second_factor?: boolean;
        };
        Relationships: [
          {
            foreignKeyName: 'modules_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      pending_invitations: {
        Row: {
          accepted_at: string | null;
          backup_phone: string | null;
          code: string;
          company_id: string;
          created_at: string;
          delivery: Database['public']['Enums']['delivery_status'];
          delivery_detail: string | null;
          expires_at: string;
          full_name: string;
          furthest: Database['public']['Enums']['delivery_status'];
          id: string;
          identifier: string;
          invited_by: string | null;
          issuers: string[];
          joined_by: Database['public']['Enums']['join_path'] | null;
          joined_on_phone: boolean | null;
          last_sent_at: string | null;
          membership_id: string | null;
          reminded_at: string | null;
          returned_at: string | null;
          send_count: number;
          status: Database['public']['Enums']['invitation_status'];
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          accepted_at?: string | null;
          backup_phone?: string | null;
          code: string;
          company_id: string;
          created_at?: string;
          delivery?: Database['public']['Enums']['delivery_status'];
          delivery_detail?: string | null;
          expires_at?: string;
          full_name: string;
          furthest?: Database['public']['Enums']['delivery_status'];
          id?: string;
          identifier: string;
          invited_by?: string | null;
          issuers?: string[];
          joined_by?: Database['public']['Enums']['join_path'] | null;
          joined_on_phone?: boolean | null;
          last_sent_at?: string | null;
          membership_id?: string | null;
          reminded_at?: string | null;
          returned_at?: string | null;
          send_count?: number;
          status?: Database['public']['Enums']['invitation_status'];
          user_id: string;
        };
        Update: {
          accepted_at?: string | null;
          backup_phone?: string | null;
          code?: string;
          company_id?: string;
          created_at?: string;
          delivery?: Database['public']['Enums']['delivery_status'];
          delivery_detail?: string | null;
          expires_at?: string;
          full_name?: string;
          furthest?: Database['public']['Enums']['delivery_status'];
          id?: string;
          identifier?: string;
          invited_by?: string | null;
          issuers?: string[];
          joined_by?: Database['public']['Enums']['join_path'] | null;
          joined_on_phone?: boolean | null;
          last_sent_at?: string | null;
          membership_id?: string | null;
          reminded_at?: string | null;
          returned_at?: string | null;
          send_count?: number;
          status?: Database['public']['Enums']['invitation_status'];
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'pending_invitations_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'pending_invitations_membership_id_fkey';
            columns: ['membership_id'];
            isOneToOne: true;
            referencedRelation: 'memberships';
            referencedColumns: ['id'];
          },
        ];
      };
      permissions: {
        Row: {
          capability: Database['public']['Enums']['capability'];
          label: string;
          name: string;
        };
        ComputedFields: never;
        Insert: {
          capability: Database['public']['Enums']['capability'];
          label: string;
          name: string;
        };
        Update: {
          capability?: Database['public']['Enums']['capability'];
          label?: string;
          name?: string;
        };
        Relationships: [];
      };
      requirements: {
        Row: {
          company_id: string;
          min_level: number;
          skill_id: string;
          unit_id: string;
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          min_level: number;
          skill_id: string;
          unit_id: string;
        };
        Update: {
          company_id?: string;
          min_level?: number;
          skill_id?: string;
          unit_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'requirements_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'requirements_skill_id_fkey';
            columns: ['skill_id'];
            isOneToOne: false;
            referencedRelation: 'skills';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'requirements_unit_id_fkey';
            columns: ['unit_id'];
            isOneToOne: false;
            referencedRelation: 'units';
            referencedColumns: ['id'];
          },
        ];
      };
      role_modules: {
        Row: {
          module_id: string;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          module_id: string;
          role_id: string;
        };
        Update: {
          module_id?: string;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'role_modules_module_id_fkey';
            columns: ['module_id'];
            isOneToOne: false;
            referencedRelation: 'modules';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'role_modules_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      role_permissions: {
        Row: {
          permission: string;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          permission: string;
          role_id: string;
        };
        Update: {
          permission?: string;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'role_permissions_permission_fkey';
            columns: ['permission'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['name'];
          },
          {
            foreignKeyName: 'role_permissions_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      roles: {
        Row: {
          company_id: string | null;
          id: string;
          label: string;
          name: string;
        };
        ComputedFields: never;
        Insert: {
          company_id?: string | null;
          id?: string;
          label: string;
          name: string;
        };
        Update: {
          company_id?: string | null;
          id?: string;
          label?: string;
          name?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'roles_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      skill_revisions: {
        Row: {
          created_at: string;
          label: string;
          needs_retraining: boolean;
          note: string;
          number: number;
          skill_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          label: string;
          needs_retraining?: boolean;
          note?: string;
          number: number;
          skill_id: string;
        };
        Update: {
          created_at?: string;
          label?: string;
          needs_retraining?: boolean;
          note?: string;
          number?: number;
          skill_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'skill_revisions_skill_id_fkey';
            columns: ['skill_id'];
            isOneToOne: false;
            referencedRelation: 'skills';
            referencedColumns: ['id'];
          },
        ];
      };
      skills: {
        Row: {
          archived: boolean;
          company_id: string;
          created_at: string;
          description: string;
          id: string;
          levels: string[];
          name: string;
          oldest_valid_revision: number;
          revision: number;
          validity_months: number | null;
        };
        ComputedFields: never;
        Insert: {
          archived?: boolean;
          company_id: string;
          created_at?: string;
          description: string;
          id?: string;
          levels: string[];
          name: string;
          oldest_valid_revision?: number;
          revision?: number;
          validity_months?: number | null;
        };
        Update: {
          archived?: boolean;
          company_id?: string;
          created_at?: string;
          description?: string;
          id?: string;
          levels?: string[];
          name?: string;
          oldest_valid_revision?: number;
          revision?: number;
          validity_months?: number | null;
        };
        Relationships: [
          {
            foreignKeyName: 'skills_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
      units: {
        Row: {
          company_id: string;
          id: string;
          kind: Database['public']['Enums']['unit_kind'];
          name: string;
        };
        ComputedFields: never;
        Insert: {
          company_id: string;
          id?: string;
          kind: Database['public']['Enums']['unit_kind'];
          name: string;
        };
        Update: {
          company_id?: string;
          id?: string;
          kind?: Database['public']['Enums']['unit_kind'];
          name?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'units_company_id_fkey';
            columns: ['company_id'];
            isOneToOne: false;
            referencedRelation: 'companies';
            referencedColumns: ['id'];
          },
        ];
      };
    };
    Views: {
      [_ in never]: never;
    };
    Functions: {
      access_catalogue: { Args: Record<PropertyKey, never>; Returns: Json };
      act_on_invitations: {
        Args: { act: Database['public']['Enums']['invitation_act']; ids: string[] };
        Returns: number;
      };
      add_card_holder: {
        Args: { full_name: string; modules: string[]; roles: string[]; terms?: Json };
        Returns: string;
      };
      add_client: {
        Args: {
          backchannel_logout_uri?: string;
          module: string;
          placeholder_email?: boolean;
          post_logout_redirect_uris?: string[];
          redirect_uris: string[];
          secret_hash?: string;
        };
        Returns: string;
      };
      add_directory_user: { Args: { facts: Json; sent: Json }; Returns: Json };
      add_passkey: {
        Args: {
          challenge: string;
          counter: number;
          credential_id: string;
          name: string;
          public_key: string;
          session_id: string;
        };
        Returns: Json;
      };
      add_webhook: {
        Args: {
          events: Database['public']['Enums']['webhook_event'][];
          sealed_secret: string;
          url: string;
        };
        Returns: string;
      };
      admit_by_card: {
        Args: { candidate: Json; card_id: string; new_pin_proof?: string; pin_version: string };
        Returns: Json;
      };
      admit_by_code: {
        Args: { candidate: Json; challenge_id: string; invitation_id?: string };
        Returns: Json;
      };
      admit_by_key: { Args: { candidate: Json; secret_hash: string }; Returns: undefined };
      admit_by_let_in: {
        Args: { candidate: Json; code_hash: string; full_name?: string };
        Returns: Json;
      };
      admit_by_link: { Args: { candidate: Json; link_hash: string }; Returns: Json };
      admit_by_passkey: {
        Args: { candidate: Json; new_counter: number; passkey: string };
        Returns: Json;
      };
      admit_by_password: { Args: { candidate: Json; identifier: string }; Returns: Json };
      admit_by_qr: { Args: { candidate: Json; token_hash: string }; Returns: Json };
      admit_by_sso: {
        Args: {
          candidate: Json;
          challenge_id?: string;
          issuer: string;
          proved_at?: string;
          subject: string;
          two_factors?: boolean;
          verified_email?: string;
        };
        Returns: Json;
      };
      adopt_issued: { Args: { ids?: string[] }; Returns: number };
      advance_import: { Args: { import?: string }; Returns: boolean };
      answer_invitation: { Args: { accept: boolean; invitation_id: string }; Returns: undefined };
      answer_qr_login: {
        Args: {
          approve: boolean;
          client: Json;
          number?: string;
          session_id: string;
          token_hash: string;
        };
        Returns: Json;
      };
      applied_migrations: { Args: Record<PropertyKey, never>; Returns: Json };
      ask_for_help: { Args: { client: Json; code?: string; identifier?: string }; Returns: Json };
      badge_sheet: {
        Args: { filter: Json; page_size: number; skip: number; sort: string };
        Returns: Json;
      };
      badges_to_print: { Args: { employee_ids: string[] }; Returns: Json };
      begin_authenticator: { Args: { sealed_secret: string; session_id: string }; Returns: string };
      begin_code_try: {
        Args: { client: Json; identifier: string; purposes: string[] };
        Returns: Json;
      };
      begin_factor_try: { Args: { recovery_hash?: string; session_id: string }; Returns: Json };
      begin_identifier_change: { Args: { identifier: string; language?: string }; Returns: Json };
      begin_passkey_registration: { Args: { challenge: string }; Returns: Json };
      begin_passkey_sign_in: {
        Args: { challenge: string; client: Json; identifier?: string };
        Returns: Json;
      };
      begin_password_try: { Args: { client: Json; identifier: string }; Returns: Json };
      begin_qr_claim: {
        Args: { browser_hash: string; client: Json; token_hash: string };
        Returns: Json;
      };
      begin_sso: { Args: { client: Json }; Returns: Json };
      begin_test_message: {
        Args: { channel: Database['public']['Enums']['message_channel'] };
        Returns: Json;
      };
      brand_of: {
        Args: { company?: string; with_picture?: boolean };
        Returns: {
          help_line: string;
          id: string;
          language: string;
          logo: string;
          logo_version: string;
          name: string;
        }[];
      };
      cancel_invitation: { Args: { invitation_id: string }; Returns: undefined };
      certify: {
        Args: {
          employee: string;
          expires_on?: string;
          level: number;
          note?: string;
          skill: string;
        };
        Returns: Json;
      };
      change_client: {
        Args: {
          backchannel_logout_uri?: string;
          client: string;
          placeholder_email?: boolean;
          post_logout_redirect_uris?: string[];
          redirect_uris: string[];
        };
        Returns: undefined;
      };
      change_company: { Args: { fields: Json }; Returns: Json };
      change_directory: { Args: { sends_mail: boolean }; Returns: undefined };
      change_directory_user: {
        Args: { facts: Json; person: string; seen_version: number; sent: Json };
        Returns: Json;
      };
      change_members: {
        Args: {
          adopt?: boolean;
          full_name?: string;
          mode?: Database['public']['Enums']['grant_mode'];
          modules?: string[];
          new_status?: Database['public']['Enums']['membership_status'];
          revoke_keys?: boolean;
          roles?: string[];
          terms?: Json;
          user_ids: string[];
        };
        Returns: undefined;
      };
      change_webhook: {
        Args: {
          events: Database['public']['Enums']['webhook_event'][];
          url: string;
          webhook: string;
        };
        Returns: undefined;
      };
      check_card: {
        Args: { client: Json; holder: string; pin_proof?: string; secret_hash: string };
        Returns: Json;
      };
      choose_language: { Args: { language?: string }; Returns: undefined };
      claim_calls: { Args: { most: number }; Returns: Json };
      claim_messages: { Args: { most: number; paces?: Json; per_minute?: number }; Returns: Json };
      clashing_names: { Args: { people: Json }; Returns: Json };
      close_password_change: { Args: { user_id: string }; Returns: string };
      company_granting: { Args: { permission: string }; Returns: string };
      confirm_authenticator: {
        Args: { recovery_hashes: string[]; session_id: string; step: number };
        Returns: undefined;
      };
      create_company: {
        Args: {
          admin_email: string;
          admin_name?: string;
          name: string;
          only_if_first?: boolean;
          time_zone: string;
          workforce?: boolean;
        };
        Returns: Json;
      };
      create_key: {
        Args: {
          expires_on?: string;
          for_directory?: boolean;
          modules: string[];
          name: string;
          permissions: string[];
          roles: string[];
          secret_hash: string;
        };
        Returns: string;
      };
      create_qr_login: {
        Args: { browser_hash: string; client: Json; number: string; token_hash: string };
        Returns: Json;
      };
      current_company_id: { Args: Record<PropertyKey, never>; Returns: string };
      current_employee_id: { Args: Record<PropertyKey, never>; Returns: string };
      current_user_id: { Args: Record<PropertyKey, never>; Returns: string };
      delete_client: { Args: { client: string }; Returns: undefined };
      delete_module: { Args: { name: string }; Returns: undefined };
      delete_role: { Args: { name: string }; Returns: undefined };
      delete_unit: { Args: { unit: string }; Returns: undefined };
      delete_webhook: { Args: { webhook: string }; Returns: undefined };
      dialling_countries: { Args: Record<PropertyKey, never>; Returns: string[] };
      directory_groups: {
        Args: {
          filter?: string;
          hints?: Json;
          page_size: number;
          skip?: number;
          with_members?: boolean;
        };
        Returns: Json;
      };
      directory_overview: { Args: Record<PropertyKey, never>; Returns: Json };
      directory_users: {
        Args: { filter?: string; hints?: Json; page_size: number; skip?: number };
        Returns: Json;
      };
      dismiss_help: { Args: { holder: string }; Returns: undefined };
      drop_identifier: { Args: { identifier: string }; Returns: undefined };
      employee_record: { Args: { employee: string }; Returns: Json };
      end_member_sessions: { Args: { user_ids: string[] }; Returns: undefined };
      end_my_sessions: { Args: { only_session?: string }; Returns: undefined };
      erase_employee: { Args: { employee: string }; Returns: undefined };
      erase_member: {
        Args: { adopt?: boolean; person: string; revoke_keys?: boolean };
        Returns: undefined;
      };
      exchange_tool_token: { Args: { issued: Json; token_hash: string }; Returns: boolean };
      export_certifications: {
        Args: {
          after_id?: string;
          filter: Json;
          list: Database['public']['Enums']['certification_list'];
        };
        Returns: Json;
      };
      finish_call: {
        Args: {
          answer: string;
          call_id: string;
          outcome: Database['public']['Enums']['call_status'];
          retry_after?: number;
        };
        Returns: undefined;
      };
      finish_identifier_change: {
        Args: { challenge_id: string; session_id: string };
        Returns: Json;
      };
      finish_message: {
        Args: {
          answer?: string;
          error?: string;
          message_id: number;
          outcome: Database['public']['Enums']['message_status'];
          retry_after?: number;
          trouble?: Database['public']['Enums']['sender_trouble'];
        };
        Returns: undefined;
      };
      gap_summary: {
        Args: {
          filter?: Json;
          grouped_by: Database['public']['Enums']['gap_grouping'];
          page_size: number;
          skip?: number;
        };
        Returns: Json;
      };
      has_app_to_ask: { Args: { session_id: string }; Returns: boolean };
      has_module: { Args: { module: string }; Returns: boolean };
      has_permission: { Args: { permission: string }; Returns: boolean };
      hold_code_slot: { Args: { user_id: string }; Returns: string };
      home_page: { Args: { most: number }; Returns: Json };
      identify_employee: { Args: { number?: string; token?: string }; Returns: string };
      import_certifications: {
        Args: { create_missing?: boolean; dry_run: boolean; records: Json };
        Returns: Json;
      };
      import_employees: {
        Args: { default_site?: string; dry_run: boolean; people: Json };
        Returns: Json;
      };
      import_layouts: {
        Args: { importer: Database['public']['Enums']['importer'] };
        Returns: Json;
      };
      inspect_qr_login: {
        Args: { client: Json; mark_scanned: boolean; session_id: string; token_hash: string };
        Returns: {
          asked_at: string;
          same_network: boolean;
          user_agent: string;
        }[];
      };
      invitation_to_send: { Args: { invitation_id: string }; Returns: Json };
      invite_employee: {
        Args: { employee: string; identifier: string; modules: string[]; roles: string[] };
        Returns: undefined;
      };
      invite_member: {
        Args: {
          backup_phone?: string;
          full_name: string;
          identifier: string;
          modules: string[];
          roles: string[];
          terms?: Json;
        };
        Returns: Json;
      };
      is_setup_open: { Args: { token: string }; Returns: boolean };
      issue_card: {
        Args: {
          capabilities: Database['public']['Enums']['capability'][];
          card_id: string;
          holder: string;
          hours?: number;
          pin_proof?: string;
          secret_hash: string;
        };
        Returns: Json;
      };
      issue_challenge: {
        Args: {
          identifier: string;
          link_hash?: string;
          minutes: number;
          purpose: string;
          sent_to?: string;
          subject_id?: string;
          user_id: string;
        };
        Returns: undefined;
      };
      issue_let_in: {
        Args: { code_hash: string; holder: string; minutes: number };
        Returns: string;
      };
      issue_let_ins: {
        Args: { code_hashes: string[]; holders: string[]; minutes: number };
        Returns: {
          expires_at: string;
          user_id: string;
        }[];
      };
      issue_tool_code: {
        Args: { client: string; issued: Json; revision: number; seen: Json; session: string };
        Returns: boolean;
      };
      known_invitees: { Args: { identifiers: string[] }; Returns: Json };
      language_of: { Args: { account: string; company?: string }; Returns: string };
      link_employee: { Args: { employee: string; member?: string }; Returns: undefined };
      linkable_members: {
        Args: { search: string };
        Returns: {
          identifier: string;
          name: string;
          user_id: string;
        }[];
      };
      list_audit: {
        Args: {
          before_id?: number;
          from_day?: string;
          page_size: number;
          search?: string;
          to_day?: string;
          with_action?: string;
        };
        Returns: {
          action: string;
          actor_id: string | null;
          actor_name: string | null;
          address: unknown;
          after: Json | null;
          at: string;
          before: Json | null;
          company_id: string | null;
          id: number;
          subject_id: string | null;
          subject_name: string | null;
          user_agent: string | null;
        }[];
        SetofOptions: {
          from: '*';
          to: 'audit_log';
          isOneToOne: false;
          isSetofReturn: true;
        };
      };
      list_cards: { Args: { holder: string; page_size: number; skip?: number }; Returns: Json };
      list_certifications: {
        Args: {
          counted?: boolean;
          filter?: Json;
          list: Database['public']['Enums']['certification_list'];
          page_size: number;
          skip?: number;
        };
        Returns: Json;
      };
      list_clients: { Args: Record<PropertyKey, never>; Returns: Json };
      list_deliveries: {
        Args: { page_size: number; skip?: number; webhook: string };
        Returns: Json;
      };
      list_employees: {
        Args: { filter?: Json; page_size: number; skip?: number; sort?: string };
        Returns: Json;
      };
      list_invitations: {
        Args: {
          ids?: string[];
          page_size: number;
          search?: string;
          skip?: number;
          with_delivery?: Database['public']['Enums']['delivery_status'];
          with_status?: Database['public']['Enums']['invitation_status'];
        };
        Returns: Json;
      };
      list_keys: {
        Args: Record<PropertyKey, never>;
        Returns: {
          created_at: string;
          expires_on: string;
          for_directory: boolean;
          id: string;
          in_review: boolean;
          is_expired: boolean;
          last_used_at: string;
          made_by: string;
          modules: string[];
          name: string;
          permissions: string[];
          roles: string[];
        }[];
      };
      list_members: {
        Args: {
          everybody?: boolean;
          only_stuck?: boolean;
          page_size: number;
          search?: string;
          skip?: number;
          sort?: string;
          with_delivery?: Database['public']['Enums']['delivery_status'];
          with_role?: string;
          with_status?: Database['public']['Enums']['membership_status'];
        };
        Returns: Json;
      };
      list_removed: {
        Args: { page_size: number; search?: string; skip?: number };
        Returns: {
          identifier: string;
          name: string;
          removed_at: string;
          total: number;
          user_id: string;
        }[];
      };
      list_webhooks: { Args: Record<PropertyKey, never>; Returns: Json };
      look_up_invite: { Args: { client: Json; code: string }; Returns: Json };
      look_up_key: { Args: { secret_hash: string }; Returns: string };
      look_up_let_in: { Args: { client: Json; code_hash: string }; Returns: Json };
      look_up_link: { Args: { client: Json; link_hash: string }; Returns: Json };
      look_up_sessions: { Args: { requests: Json }; Returns: Json };
      look_up_sso: {
        Args: { client: Json; issuer: string; subject: string; verified_email?: string };
        Returns: Json;
      };
      look_up_tool: {
        Args: { client?: string; sealed_by: string; session?: string; token_hash?: string };
        Returns: Json;
      };
      look_up_webhook: {
        Args: { webhook: string };
        Returns: {
          secrets: string[];
          url: string;
        }[];
      };
      map_group: {
        Args: { modules: string[]; roles: string[]; which: string };
        Returns: undefined;
      };
      mark_as_left: { Args: { employee_ids: string[] }; Returns: undefined };
      member_languages: { Args: { people?: string[] }; Returns: Json };
      member_profile: { Args: { person: string }; Returns: Json };
      message_lifetime: { Args: { message_id: number }; Returns: number };
      missing_employees: { Args: { numbers: string[] }; Returns: Json };
      my_account: { Args: Record<PropertyKey, never>; Returns: Json };
      my_companies: { Args: Record<PropertyKey, never>; Returns: Json };
      my_data: { Args: Record<PropertyKey, never>; Returns: Json };
      my_employee_record: { Args: Record<PropertyKey, never>; Returns: Json };
      my_invitations: { Args: Record<PropertyKey, never>; Returns: Json };
      my_tiles: { Args: Record<PropertyKey, never>; Returns: Json };
      needs_attention: { Args: { most?: number }; Returns: Json };
      note_passkey_offer: { Args: Record<PropertyKey, never>; Returns: undefined };
      onboarding_insights: { Args: { days: number }; Returns: Json };
      open_password_change: { Args: Record<PropertyKey, never>; Returns: string };
      open_setup: { Args: Record<PropertyKey, never>; Returns: string };
      pass_second_factor: {
        Args: {
          account?: string;
          candidate?: Json;
          recovery_hash?: string;
          session_id: string;
          step?: number;
        };
        Returns: Json;
      };
      pass_test_message: {
        Args: { channel: Database['public']['Enums']['message_channel']; company: string };
        Returns: undefined;
      };
      people_to_let_in: {
        Args: { holder?: string; search?: string };
        Returns: {
          identifier: string;
          is_in: boolean;
          may_let_in: boolean;
          name: string;
          user_id: string;
        }[];
      };
      ping_qr_channel: { Args: { channel: string }; Returns: undefined };
      qr_login_status: { Args: { browser_hash: string; token_hash: string }; Returns: Json };
      read_badge: { Args: { client: Json; token: string }; Returns: Json };
      read_signing_keys: {
        Args: { offered?: string[]; sealed_by: string };
        Returns: {
          lacking: number;
          sealed_keys: string[];
          version: string;
        }[];
      };
      readdress_invitation: {
        Args: { identifier: string; invitation_id: string };
        Returns: undefined;
      };
      recent_imports: {
        Args: Record<PropertyKey, never>;
        Returns: {
          created_at: string;
          held: boolean;
          id: string;
          invited: number;
          skipped: number;
          total: number;
        }[];
      };
      record_bad_token: {
        Args: { client: Json; reason: string; session_id?: string };
        Returns: undefined;
      };
      record_failed_passkey: { Args: { client: Json; user_id: string }; Returns: Json };
      record_failed_sign_in: {
        Args: {
          client: Json;
          identifier: string;
          method: Database['public']['Enums']['sign_in_method'];
          reason: string;
        };
        Returns: undefined;
      };
      record_share: {
        Args: { how: Database['public']['Enums']['share_kind']; ids: string[] };
        Returns: undefined;
      };
      redeem_invite: {
        Args: { by_text?: boolean; client: Json; code: string; replace_live: boolean };
        Returns: Json;
      };
      refund_code_try: { Args: { client: Json; identifier: string }; Returns: undefined };
      refund_password_try: { Args: { taken: string[] }; Returns: undefined };
      release_code_slot: { Args: { user_id: string }; Returns: undefined };
      release_qr_claim: { Args: { token_hash: string }; Returns: undefined };
      remember_import_layout: {
        Args: {
          choices: Json;
          headings: string;
          importer: Database['public']['Enums']['importer'];
        };
        Returns: undefined;
      };
      remove_authenticator: { Args: Record<PropertyKey, never>; Returns: undefined };
      remove_directory_group: { Args: { which: string }; Returns: undefined };
      remove_directory_user: { Args: { person: string }; Returns: undefined };
      remove_members: {
        Args: { adopt?: boolean; revoke_keys?: boolean; user_ids: string[] };
        Returns: undefined;
      };
      remove_passkey: { Args: { passkey: string }; Returns: undefined };
      rename_me: { Args: { full_name: string }; Returns: undefined };
      rename_passkey: { Args: { name: string; passkey: string }; Returns: undefined };
      rename_sso_subject: {
        Args: { former_subject: string; issuer: string; subject: string };
        Returns: undefined;
      };
      replace_badge: { Args: { employee: string }; Returns: string };
      replace_client_secret: {
        Args: { client: string; end_old?: boolean; new_hash: string };
        Returns: undefined;
      };
      replace_webhook_secret: {
        Args: { end_old?: boolean; new_sealed: string; webhook: string };
        Returns: undefined;
      };
      report_delivery: {
        Args: {
          message_id: number;
          outcome: Database['public']['Enums']['message_status'];
          reason?: string;
        };
        Returns: undefined;
      };
      report_mail_delivery: {
        Args: {
          accepted_at: string;
          outcome: Database['public']['Enums']['message_status'];
          reason?: string;
          recipient: string;
        };
        Returns: undefined;
      };
      report_mail_over_quota: {
        Args: { accepted_at: string; reason: string; recipient: string };
        Returns: undefined;
      };
      report_trouble: {
        Args: {
          answer: string;
          channel: Database['public']['Enums']['message_channel'];
          trouble: Database['public']['Enums']['sender_trouble'];
        };
        Returns: undefined;
      };
      request_and_claim_code: {
        Args: {
          by_text?: boolean;
          client: Json;
          for_reset?: boolean;
          identifier: string;
          most: number;
          paces?: Json;
          per_minute?: number;
        };
        Returns: Json;
      };
      request_code: {
        Args: {
          by_text?: boolean;
          client: Json;
          for_reset?: boolean;
          identifier: string;
          invitation_id?: string;
        };
        Returns: Json;
      };
      rescue_admin: { Args: { company_name?: string; email: string }; Returns: Json };
      resend_deliveries: { Args: { delivery?: string; webhook: string }; Returns: number };
      resend_invitation: { Args: { invitation_id: string; with_qr?: boolean }; Returns: Json };
      revise_skill: {
        Args: { label: string; needs_retraining: boolean; note: string; skill: string };
        Returns: undefined;
      };
      revoke_card: { Args: { card_id: string; holder: string }; Returns: undefined };
      revoke_certification: { Args: { certification: string; reason: string }; Returns: undefined };
      revoke_key: { Args: { adopt?: boolean; key: string }; Returns: undefined };
      revoke_tool_token: { Args: { token_hash: string }; Returns: undefined };
      rotate_signing_key: { Args: { leaked?: boolean }; Returns: undefined };
      run_chore: { Args: Record<PropertyKey, never>; Returns: Json };
      save_directory_group: {
        Args: {
          fields: Json;
          is_whole: boolean;
          joining: string[];
          leaving: string[];
          which?: string;
        };
        Returns: Json;
      };
      save_employee: { Args: { employee?: string; fields: Json }; Returns: Json };
      save_logo: { Args: { png?: string }; Returns: undefined };
      save_module: {
        Args: {
          icon: string;
          is_new: boolean;
          label: string;
          link?: string;
          name: string;
          requires_skills?: Json;
          second_factor?: boolean;
        };
        Returns: undefined;
      };
      save_photo: { Args: { employee: string; jpeg?: string }; Returns: undefined };
      save_role: {
        Args: {
          is_new: boolean;
          label: string;
          modules: string[];
          name: string;
          permissions: string[];
        };
        Returns: undefined;
      };
      save_skill: { Args: { fields: Json; skill?: string }; Returns: string };
      save_template: {
        Args: { language?: string; module?: string; subject: string; welcome: string };
        Returns: undefined;
      };
      save_unit: {
        Args: { kind: Database['public']['Enums']['unit_kind']; name: string; unit?: string };
        Returns: string;
      };
      seal_password: {
        Args: { digest: string; session_id: string; successor_id?: string };
        Returns: undefined;
      };
      select_company: { Args: { company: string }; Returns: undefined };
      send_owed_nudges: { Args: Record<PropertyKey, never>; Returns: undefined };
      send_sample_invitation: {
        Args: { language?: string; subject: string; welcome: string };
        Returns: Json;
      };
      sending_status: { Args: Record<PropertyKey, never>; Returns: Json };
      set_requirement: {
        Args: { min_level?: number; skill: string; unit: string };
        Returns: undefined;
      };
      sign_out: { Args: Record<PropertyKey, never>; Returns: undefined };
      skills_matrix: { Args: { filter?: Json; page_size: number; skip?: number }; Returns: Json };
      spend_gate_ticket: { Args: { ticket_id: string }; Returns: boolean };
      start_import: { Args: { people: Json }; Returns: string };
      stuck_invitations: { Args: { page_size: number; skip?: number }; Returns: Json };
      take_passkey_challenge: {
        Args: { challenge: string; client: Json; credential_id: string };
        Returns: Json;
      };
      take_sms_allowance: { Args: { message_id: number }; Returns: boolean };
      test_webhook: { Args: { webhook: string }; Returns: string };
      unlink_sso: { Args: Record<PropertyKey, never>; Returns: undefined };
      update_company: {
        Args: {
          auto_resend: boolean;
          default_country?: string;
          name: string;
          sms_daily_cap: number;
          time_zone: string;
        };
        Returns: undefined;
      };
      watch: { Args: { permission: string }; Returns: undefined };
      whom_to_ask: {
        Args: Record<PropertyKey, never>;
        Returns: {
          admins: string[];
          help_line: string;
        }[];
      };
      withdraw_word: { Args: { holder: string; word_id: string }; Returns: undefined };
      workforce_catalogue: { Args: Record<PropertyKey, never>; Returns: Json };
      would_lose_module: {
        Args: { module: string; requires_skills: Json };
        Returns: {
          name: string;
          total: number;
          user_id: string;
        }[];
      };
    };
    Enums: {
      attention_kind:
        'help' | 'leaver' | 'last_day' | 'held' | 'locked_card' | 'bounce' | 'stuck' | 'in_review';
      call_status: 'queued' | 'sending' | 'delivered' | 'failed';
      capability: 'basic_access' | 'read' | 'write' | 'admin';
      certification_list: 'history' | 'expiring' | 'qualified';
      delivery_status: 'queued' | 'sent' | 'delivered' | 'opened' | 'bounced' | 'failed';
      employee_status: 'active' | 'leave' | 'terminated';
      factor_policy: 'off' | 'managers' | 'everyone';
      gap_grouping: 'person' | 'skill' | 'department';
      grant_mode: 'set' | 'add' | 'remove';
      importer: 'invitations' | 'employees' | 'certifications';
      invitation_act: 'resend' | 'cancel' | 'renew';
      invitation_status: 'pending' | 'accepted' | 'expired' | 'cancelled';
      issued_kind: 'card' | 'let_in' | 'backup_number' | 'invitation' | 'import' | 'key';
      join_path: 'mail' | 'code' | 'qr' | 'other';
      membership_status: 'invited' | 'active' | 'disabled';
      message_channel: 'mail' | 'sms';
      message_status:
        'queued' | 'sending' | 'dropped' | 'sent' | 'delivered' | 'opened' | 'bounced' | 'failed';
      qr_login_state: 'pending' | 'scanned' | 'confirmed' | 'denied';
      second_factor: 'app' | 'recovery_code' | 'passkey' | 'sso' | 'pin';
      sender_trouble:
        | 'unreachable'
        | 'encryption'
        | 'login'
        | 'sender'
        | 'quota'
        | 'too_fast'
        | 'refused'
        | 'unregistered';
      share_kind: 'code' | 'link' | 'qr' | 'handout';
      sign_in_method:
        'code' | 'link' | 'password' | 'qr' | 'passkey' | 'card' | 'sso' | 'let_in' | 'key';
      standing: 'missing' | 'expired' | 'outdated' | 'too_low' | 'expiring' | 'valid';
      stuck_reason: 'bounced' | 'failed' | 'wrong_codes' | 'expired' | 'unfinished' | 'unopened';
      unit_kind: 'site' | 'department' | 'job_role';
      webhook_event:
        | 'member.joined'
        | 'member.changed'
        | 'member.disabled'
        | 'member.removed'
        | 'certification.granted'
        | 'certification.revoked'
        | 'certification.expired';
      word_kind: 'card' | 'let_in' | 'backup_number';
    };
    CompositeTypes: {
      [_ in never]: never;
    };
  };
};

type DatabaseWithoutInternals = Omit<Database, '__InternalSupabase'>;

type DefaultSchema = DatabaseWithoutInternals[Extract<keyof Database, 'public'>];

export type Tables<
  DefaultSchemaTableNameOrOptions extends
    | keyof (DefaultSchema['Tables'] & DefaultSchema['Views'])
    | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
        DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
      DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])[TableName] extends {
      Row: infer R;
    }
    ? R
    : never
  : DefaultSchemaTableNameOrOptions extends keyof (DefaultSchema['Tables'] & DefaultSchema['Views'])
    ? (DefaultSchema['Tables'] & DefaultSchema['Views'])[DefaultSchemaTableNameOrOptions] extends {
        Row: infer R;
      }
      ? R
      : never
    : never;

export type TablesInsert<
  DefaultSchemaTableNameOrOptions extends
    keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Insert: infer I;
    }
    ? I
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Insert: infer I;
      }
      ? I
      : never
    : never;

export type TablesUpdate<
  DefaultSchemaTableNameOrOptions extends
    keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Update: infer U;
    }
    ? U
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Update: infer U;
      }
      ? U
      : never
    : never;

export type Enums<
  DefaultSchemaEnumNameOrOptions extends
    keyof DefaultSchema['Enums'] | { schema: keyof DatabaseWithoutInternals },
  EnumName extends (DefaultSchemaEnumNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums']
    : never) = never,
> = DefaultSchemaEnumNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums'][EnumName]
  : DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema['Enums']
    ? DefaultSchema['Enums'][DefaultSchemaEnumNameOrOptions]
    : never;

export type CompositeTypes<
  PublicCompositeTypeNameOrOptions extends
    keyof DefaultSchema['CompositeTypes'] | { schema: keyof DatabaseWithoutInternals },
  CompositeTypeName extends (PublicCompositeTypeNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes']
    : never) = never,
> = PublicCompositeTypeNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes'][CompositeTypeName]
  : PublicCompositeTypeNameOrOptions extends keyof DefaultSchema['CompositeTypes']
    ? DefaultSchema['CompositeTypes'][PublicCompositeTypeNameOrOptions]
    : never;

export const Constants = {
  public: {
    Enums: {
      attention_kind: [
        'help',
        'leaver',
        'last_day',
        'held',
        'locked_card',
        'bounce',
        'stuck',
        'in_review',
      ],
      call_status: ['queued', 'sending', 'delivered', 'failed'],
      capability: ['basic_access', 'read', 'write', 'admin'],
      certification_list: ['history', 'expiring', 'qualified'],
      delivery_status: ['queued', 'sent', 'delivered', 'opened', 'bounced', 'failed'],
      employee_status: ['active', 'leave', 'terminated'],
      factor_policy: ['off', 'managers', 'everyone'],
      gap_grouping: ['person', 'skill', 'department'],
      grant_mode: ['set', 'add', 'remove'],
      importer: ['invitations', 'employees', 'certifications'],
      invitation_act: ['resend', 'cancel', 'renew'],
      invitation_status: ['pending', 'accepted', 'expired', 'cancelled'],
      issued_kind: ['card', 'let_in', 'backup_number', 'invitation', 'import', 'key'],
      join_path: ['mail', 'code', 'qr', 'other'],
      membership_status: ['invited', 'active', 'disabled'],
      message_channel: ['mail', 'sms'],
      message_status: [
        'queued',
        'sending',
        'dropped',
        'sent',
        'delivered',
        'opened',
        'bounced',
        'failed',
      ],
      qr_login_state: ['pending', 'scanned', 'confirmed', 'denied'],
      second_factor: ['app', 'recovery_code', 'passkey', 'sso', 'pin'],
      sender_trouble: [
        'unreachable',
        'encryption',
        'login',
        'sender',
        'quota',
        'too_fast',
        'refused',
        'unregistered',
      ],
      share_kind: ['code', 'link', 'qr', 'handout'],
      sign_in_method: ['code', 'link', 'password', 'qr', 'passkey', 'card', 'sso', 'let_in', 'key'],
      standing: ['missing', 'expired', 'outdated', 'too_low', 'expiring', 'valid'],
      stuck_reason: ['bounced', 'failed', 'wrong_codes', 'expired', 'unfinished', 'unopened'],
      unit_kind: ['site', 'department', 'job_role'],
      webhook_event: [
        'member.joined',
        'member.changed',
        'member.disabled',
        'member.removed',
        'certification.granted',
        'certification.revoked',
        'certification.expired',
      ],
      word_kind: ['card', 'let_in', 'backup_number'],
    },
  },
} as const;
